/* Times libfec on RS(544, 514) with 15 errors a word. Prints a name, and the seconds for one word. */

#include <fec.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { LENGTH = 544, DIMENSION = 514, ERRORS = 15, WORDS = 1000, RUNS = 9 };

static int sent[WORDS][LENGTH], damaged[WORDS][LENGTH], work[WORDS][LENGTH];

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + 1e-9 * time.tv_nsec;
}

static int compare(const void *a, const void *b) {
    double difference = *(const double *)a - *(const double *)b;
    return (difference > 0) - (difference < 0);
}

int main(void) {
    void *code = init_rs_int(10, 0x409, 0, 1, LENGTH - DIMENSION, 1023 - LENGTH);
    for (int word = 0; word < WORDS; word++) {
        for (int position = 0; position < DIMENSION; position++) sent[word][position] = rand() % 1024;
        encode_rs_int(code, sent[word], sent[word] + DIMENSION);
        memcpy(damaged[word], sent[word], sizeof sent[word]);
        for (int errors = 0; errors < ERRORS;) {
            int position = rand() % LENGTH;
            if (damaged[word][position] == sent[word][position]) {
                damaged[word][position] ^= 1 + rand() % 1023;
                errors++;
            }
        }
    }
    double times[RUNS];
    for (int run = 0; run < RUNS; run++) {
        memcpy(work, damaged, sizeof work);
        double start = now();
        for (int word = 0; word < WORDS; word++) decode_rs_int(code, work[word], NULL, 0);
        times[run] = (now() - start) / WORDS;
        if (memcmp(work, sent, sizeof work) != 0) return 1;
    }
    qsort(times, RUNS, sizeof times[0], compare);
    printf("libfec/ethernet %e\n", times[RUNS / 2]);
    return 0;
}
