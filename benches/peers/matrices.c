/* Times M4RIE, FLINT and a bare GFNI loop, or with an argument M4RI.
   Prints one line a figure: its name, then seconds. */
#include <flint/fq_nmod_mat.h>
#include <flint/nmod_mat.h>
#include <m4rie/m4rie.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { SIZE = 1000, RUNS = 5 };

static double now(void) { return (double)clock() / CLOCKS_PER_SEC; }

static int compare(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static void report(const char *name, double (*run)(void)) {
    double times[RUNS];
    for (int i = 0; i < RUNS; i++) times[i] = run();
    qsort(times, RUNS, sizeof *times, compare);
    printf("%s %e\n", name, times[RUNS / 2]);
}

static double elapsed(double start, long rank) {
    if (rank < SIZE - 2) abort();
    return now() - start;
}

static double m4ri_2(void) {
    mzd_t *matrix = mzd_init(4096, 4096);
    mzd_randomize(matrix);
    double start = now();
    double seconds = elapsed(start, mzd_echelonize(matrix, 1));
    mzd_free(matrix);
    return seconds;
}

static double m4rie_256(void) {
    gf2e *field = gf2e_init(0x11d);
    mzed_t *matrix = mzed_init(field, SIZE, SIZE);
    mzed_randomize(matrix);
    double start = now();
    double seconds = elapsed(start, mzed_echelonize(matrix, 1));
    mzed_free(matrix);
    gf2e_free(field);
    return seconds;
}

static double flint_343(void) {
    fmpz_t p = {7};
    fq_nmod_ctx_t field;
    fq_nmod_mat_t matrix;
    fq_nmod_ctx_init_conway(field, p, 3, "a");
    fq_nmod_mat_init(matrix, SIZE, SIZE, field);
    for (int i = 0; i < SIZE * SIZE; i++)
        for (int digit = 0; digit < 3; digit++)
            nmod_poly_set_coeff_ui(fq_nmod_mat_entry(matrix, i / SIZE, i % SIZE), digit, rand() % 7);
    double start = now();
#if __FLINT_RELEASE >= 30100
    double seconds = elapsed(start, fq_nmod_mat_rref(matrix, matrix, field));
#else
    double seconds = elapsed(start, fq_nmod_mat_rref(matrix, field));
#endif
    fq_nmod_mat_clear(matrix, field);
    fq_nmod_ctx_clear(field);
    return seconds;
}

static double flint_65537(void) {
    nmod_mat_t matrix;
    nmod_mat_init(matrix, SIZE, SIZE, 65537);
    for (int i = 0; i < SIZE * SIZE; i++) nmod_mat_entry(matrix, i / SIZE, i % SIZE) = rand() % 65537;
    double start = now();
    double seconds = elapsed(start, nmod_mat_rref(matrix));
    nmod_mat_clear(matrix);
    return seconds;
}

#if defined(__GFNI__) && defined(__AVX512BW__)
#include <immintrin.h>

/* 3e9 symbols of y += c*x over GF(256), on rows of 4096 that stay in the first cache. */
static double bare_loop(void) {
    static __m512i x[64], y[64];
    double start = now();
    for (long row = 0; row < 3000000000L / 4096; row++) {
        __m512i c = _mm512_set1_epi8((char)row);
        for (int i = 0; i < 64; i++) y[i] = _mm512_xor_si512(y[i], _mm512_gf2p8mul_epi8(x[i], c));
        __asm__ volatile("" : : "r"(x), "r"(y) : "memory");
    }
    return now() - start;
}
#endif

int main(int count, char **arguments) {
    if (count > 1) {
        report(arguments[1], m4ri_2);
        return 0;
    }
    report("echelon256", m4rie_256);
    report("echelon343", flint_343);
    report("echelon65537", flint_65537);
#if defined(__GFNI__) && defined(__AVX512BW__)
    report("bare", bare_loop);
#endif
}
