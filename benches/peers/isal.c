/* Times ISA-L on 10 + 4 shards of 1 MiB. Prints one line a figure: its name, then seconds. */

#include <isa-l/erasure_code.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { DATA = 10, PARITY = 4, SIZE = 1 << 20, RUNS = 101 };

static int compare(const void *a, const void *b) {
    double difference = *(const double *)a - *(const double *)b;
    return (difference > 0) - (difference < 0);
}

/* The median time to write PARITY combinations of the sources. The tables are made once. */
static double median(unsigned char *rows, unsigned char **sources, unsigned char **targets) {
    unsigned char tables[32 * DATA * PARITY];
    double times[RUNS];
    ec_init_tables(DATA, PARITY, rows, tables);
    for (int run = 0; run < RUNS; run++) {
        struct timespec start, end;
        clock_gettime(CLOCK_MONOTONIC, &start);
        ec_encode_data(SIZE, DATA, PARITY, tables, sources, targets);
        clock_gettime(CLOCK_MONOTONIC, &end);
        times[run] = (end.tv_sec - start.tv_sec) + 1e-9 * (end.tv_nsec - start.tv_nsec);
    }
    qsort(times, RUNS, sizeof *times, compare);
    return times[RUNS / 2];
}

int main(void) {
    static unsigned char first[SIZE];
    unsigned char *shards[DATA + PARITY], generator[(DATA + PARITY) * DATA], inverse[DATA * DATA];
    for (int shard = 0; shard < DATA + PARITY; shard++) {
        shards[shard] = aligned_alloc(64, SIZE);
        for (int byte = 0; byte < SIZE; byte++) shards[shard][byte] = rand();
    }
    gf_gen_cauchy1_matrix(generator, DATA + PARITY, DATA);
    printf("ISA-L/encode %e\n", median(generator + DATA * DATA, shards, shards + DATA));

    memcpy(first, shards[0], SIZE);
    for (int shard = 0; shard < PARITY; shard++) memset(shards[shard], 0, SIZE);
    if (gf_invert_matrix(generator + PARITY * DATA, inverse, DATA) != 0) return 1;
    printf("ISA-L/lost %e\n", median(inverse, shards + PARITY, shards));
    return memcmp(first, shards[0], SIZE) != 0;
}
