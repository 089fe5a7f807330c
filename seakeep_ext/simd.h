/* Vector arithmetic for the kernels: `vec` holds LANES doubles and takes + - * / like a double.
 * GCC and Clang get the widest vectors that the compiler flags allow; other compilers get one lane. */
#ifndef SEAKEEP_SIMD_H
#define SEAKEEP_SIMD_H

#include <math.h>
#include <stdint.h>
#include <string.h>

#if !defined(LANES)
#if !defined(__GNUC__)
#define LANES 1
#elif defined(__AVX512F__)
#define LANES 8
#elif defined(__AVX2__)
#define LANES 4
#else
#define LANES 2
#endif
#endif

/* Clang refuses the attribute in the method tables that Cython writes, and inlines enough without it. */
#if defined(__GNUC__) && !defined(__clang__)
#define fused_loop __attribute__((flatten)) void
#else
#define fused_loop void
#endif

#if LANES == 1

typedef double vec;
#define VECTOR static inline
#define prefetch(address) ((void)(address))

VECTOR vec splat(double x) { return x; }
VECTOR double lane(vec x, int index) { (void)index; return x; }
VECTOR vec if_less(vec a, vec b, vec yes, vec no) { return a < b ? yes : no; }
VECTOR vec vabs(vec x) { return fabs(x); }
VECTOR vec vround(vec x) { return nearbyint(x); }
VECTOR vec vexp(vec x) { return x < -708.0 ? 0.0 : exp(x < 709.0 ? x : 709.0); }
VECTOR vec vlog(vec x) { return log(x); }
VECTOR vec vatan2(vec y, vec x) { return atan2(y, x); }
VECTOR void vsincos(vec x, vec *sine, vec *cosine) { *sine = sin(x); *cosine = cos(x); }

#else

#if defined(__x86_64__)
#include <immintrin.h>
#elif defined(__aarch64__)
#include <arm_neon.h>
#endif

typedef double vec __attribute__((vector_size(8 * LANES)));
typedef uint64_t bits __attribute__((vector_size(8 * LANES)));
#define VECTOR static inline __attribute__((always_inline))
#define prefetch(address) __builtin_prefetch(address, 0, 2)
/* Adding 1.5 x 2^52 rounds to an integer and leaves that integer in the low bits. */
#define ROUNDER 6755399441055744.0

VECTOR vec splat(double x) { return x - (vec){0}; }
VECTOR double lane(vec x, int index) { return x[index]; }
VECTOR vec blend(bits mask, vec yes, vec no) { return (vec)((mask & (bits)yes) | (~mask & (bits)no)); }
VECTOR vec if_less(vec a, vec b, vec yes, vec no) { return blend((bits)(a < b), yes, no); }
VECTOR vec vabs(vec x) { return (vec)((bits)x & 0x7fffffffffffffffULL); }
VECTOR vec vround(vec x) { return (x + ROUNDER) - ROUNDER; }

#endif

VECTOR vec load(const double *from) { vec x; memcpy(&x, from, sizeof x); return x; }
VECTOR void store(double *to, vec x) { memcpy(to, &x, sizeof x); }

/* LANES complex numbers, as NumPy lays them out. */
VECTOR void store_complex(double *to, vec real, vec imaginary) {
#if LANES == 8 && defined(__AVX512F__)
    store(to, _mm512_permutex2var_pd(real, _mm512_set_epi64(11, 3, 10, 2, 9, 1, 8, 0), imaginary));
    store(to + 8, _mm512_permutex2var_pd(real, _mm512_set_epi64(15, 7, 14, 6, 13, 5, 12, 4), imaginary));
#else
    for (int i = 0; i < LANES; i++) to[2 * i] = lane(real, i), to[2 * i + 1] = lane(imaginary, i);
#endif
}

/* vmin and vmax return b where a is NaN, so clamping also makes a table index safe. */
#if LANES == 8 && defined(__AVX512F__)
#define X86(name) _mm512_##name##_pd
#elif LANES == 4 && defined(__AVX2__)
#define X86(name) _mm256_##name##_pd
#elif LANES == 2 && defined(__x86_64__)
#define X86(name) _mm_##name##_pd
#endif

#if defined(X86)
VECTOR vec vmin(vec a, vec b) { return X86(min)(a, b); }
VECTOR vec vmax(vec a, vec b) { return X86(max)(a, b); }
VECTOR vec vsqrt(vec x) { return X86(sqrt)(x); }
#else
VECTOR vec vmin(vec a, vec b) { return if_less(a, b, a, b); }
VECTOR vec vmax(vec a, vec b) { return if_less(b, a, a, b); }
#if LANES == 2 && defined(__aarch64__)
VECTOR vec vsqrt(vec x) { return (vec)vsqrtq_f64((float64x2_t)x); }
#else
VECTOR vec vsqrt(vec x) {
    double root[LANES];
    for (int i = 0; i < LANES; i++) root[i] = sqrt(lane(x, i));
    return load(root);
}
#endif
#endif

VECTOR vec clamp(vec x, double low, double high) { return vmin(vmax(x, splat(low)), splat(high)); }

VECTOR double total(vec x) {
    double sum = 0.0;
    for (int i = 0; i < LANES; i++) sum += lane(x, i);
    return sum;
}

/* 1 if a < b in some lane, else 0. */
VECTOR int any_less(vec a, vec b) {
#if LANES == 8 && defined(__AVX512F__)
    return _mm512_cmp_pd_mask(a, b, _CMP_LT_OQ) != 0;
#elif defined(X86)
    return X86(movemask)((vec)(a < b)) != 0;
#else
    return total(if_less(a, b, splat(1.0), splat(0.0))) != 0.0;
#endif
}

/* column[c] = table[4 * row + c] for c = 0..3, each lane with its own whole-numbered row. */
VECTOR void gather4(const double *table, vec row, vec *column) {
#if LANES == 4 && defined(__AVX2__)
    int32_t at[4];
    _mm_storeu_si128((__m128i *)at, _mm256_cvttpd_epi32(row));
    const double *a = table + 4L * at[0], *b = table + 4L * at[1];
    const double *c = table + 4L * at[2], *d = table + 4L * at[3];
    for (int half = 0; half < 4; half += 2) {
        __m256d even = _mm256_insertf128_pd(_mm256_castpd128_pd256(_mm_loadu_pd(a + half)), _mm_loadu_pd(c + half), 1);
        __m256d odd = _mm256_insertf128_pd(_mm256_castpd128_pd256(_mm_loadu_pd(b + half)), _mm_loadu_pd(d + half), 1);
        column[half] = _mm256_unpacklo_pd(even, odd);
        column[half + 1] = _mm256_unpackhi_pd(even, odd);
    }
#elif LANES == 8 && defined(__AVX512F__)
    int32_t at[8];
    __m512d pair[4];
    _mm256_storeu_si256((__m256i *)at, _mm512_cvttpd_epi32(row));
    for (int i = 0; i < 4; i++) {
        const int low = i % 2 + i / 2 * 4;
        pair[i] = _mm512_insertf64x4(
            _mm512_castpd256_pd512(_mm256_loadu_pd(table + 4L * at[low])), _mm256_loadu_pd(table + 4L * at[low + 2]), 1);
    }
    for (int c = 0; c < 2; c++) {
        __m512d first = c ? _mm512_unpackhi_pd(pair[0], pair[1]) : _mm512_unpacklo_pd(pair[0], pair[1]);
        __m512d second = c ? _mm512_unpackhi_pd(pair[2], pair[3]) : _mm512_unpacklo_pd(pair[2], pair[3]);
        column[c] = _mm512_shuffle_f64x2(first, second, 0x88);
        column[c + 2] = _mm512_shuffle_f64x2(first, second, 0xdd);
    }
#elif LANES == 1
    for (int c = 0; c < 4; c++) column[c] = table[4 * (int64_t)row + c];
#else
    for (int c = 0; c < 4; c++) {
        vec gathered = row;
        for (int i = 0; i < LANES; i++) gathered[i] = table[4 * (int64_t)row[i] + c];
        column[c] = gathered;
    }
#endif
}

#if LANES > 1

/* exp(x) to 1e-14: zero below -708, and held at exp(709) above. */
VECTOR vec vexp(vec x) {
    vec held = vmin(x, splat(709.0));
    vec shifted = held * 1.4426950408889634 + ROUNDER, k = shifted - ROUNDER;
    vec r = (held - k * 0.693147180369123816490) - k * 1.90821492927058770002e-10;
    vec r2 = r * r, r4 = r2 * r2;
    vec low = (1.0 + r) + r2 * (1.0 / 2 + r * (1.0 / 6));
    vec middle = (1.0 / 24 + r * (1.0 / 120)) + r2 * (1.0 / 720 + r * (1.0 / 5040));
    vec high = (1.0 / 40320 + r * (1.0 / 362880)) + r2 * (1.0 / 3628800 + r * (1.0 / 39916800));
    vec scaled = (vec)((bits)(low + r4 * (middle + r4 * high)) + ((bits)shifted << 52));
    return (vec)((bits)scaled & (bits)(x >= splat(-708.0)));
}

/* log(x) to 1e-15 for positive normal x, from x = 2^k m and log m = 2 atanh((m - 1) / (m + 1)). */
VECTOR vec vlog(vec x) {
    const uint64_t one = 0x3ff0000000000000ULL, root_half = 0x3fe6a09e667f3bcdULL;
    bits moved = (bits)x + (one - root_half);
    vec k = (vec)((moved >> 52) | 0x4330000000000000ULL) - (4503599627370496.0 + 1023.0);
    vec m = (vec)((moved & 0x000fffffffffffffULL) + root_half);
    vec s = (m - 1.0) / (m + 1.0), z = s * s, z2 = z * z, z4 = z2 * z2;
    vec low = (2.0 + z * (2.0 / 3)) + z2 * (2.0 / 5 + z * (2.0 / 7));
    vec high = (2.0 / 9 + z * (2.0 / 11)) + z2 * (2.0 / 13 + z * (2.0 / 15));
    return k * 0.6931471805599453 + s * (low + z4 * (high + z4 * (2.0 / 17)));
}

/* atan2(y, x) to 1e-15, by symmetry from a Chebyshev fit up to pi / 8. */
VECTOR vec vatan2(vec y, vec x) {
    vec low = vmin(vabs(x), vabs(y)), high = vmax(vmax(vabs(x), vabs(y)), splat(1e-300));
    bits turned = (bits)(high * 0.41421356237309503 < low);
    vec t = blend(turned, low - high, low) / blend(turned, low + high, high), z = t * t, z2 = z * z, z4 = z2 * z2;
    vec fit = (0.999999999999999 + z * -0.33333333333221343) + z2 * (0.1999999997837687 + z * -0.14285712660659053)
        + z4 * ((0.11111048820585145 + z * -0.09089529357362555)
            + z2 * (0.07673529098467827 + z * -0.06505944155503311)
            + z4 * (0.050246342455960435 + z * -0.02531472973194233));
    vec angle = t * fit + blend(turned, splat(0.7853981633974483), splat(0.0));
    angle = if_less(vabs(x), vabs(y), 1.5707963267948966 - angle, angle);
    angle = if_less(x, splat(0.0), 3.141592653589793 - angle, angle);
    return if_less(y, splat(0.0), -angle, angle);
}

/* sin(x) and cos(x) to 1e-14 for |x| up to 1e6, from x = k pi + r and a Chebyshev fit on |r| <= pi / 2.
 * The two share no polynomial, so the one that a caller does not use costs nothing. */
VECTOR void vsincos(vec x, vec *sine, vec *cosine) {
    vec shifted = x * 0.3183098861837907 + ROUNDER, k = shifted - ROUNDER;
    vec r = (x - k * 3.14159265346825122834) - k * 1.21542010130123844986e-10;
    vec z = r * r, z2 = z * z, z4 = z2 * z2;
    vec s = (1.0 + z * -0.1666666666666665) + z2 * (0.008333333333325924 + z * -0.00019841269836464245)
        + z4 * ((2.755731805475644e-06 + z * -2.505197284086259e-08)
            + z2 * (1.60509690477946e-10 + z * -7.408007795516067e-13));
    vec c = (1.0 + z * -0.49999999999999684) + z2 * (0.04166666666654108 + z * -0.001388888888074322)
        + z4 * ((2.4801585319521206e-05 + z * -2.755708941399029e-07)
            + z2 * (2.0863062631733997e-09 + z * -1.1064910747100625e-11));
    bits sign = (bits)shifted << 63;
    *sine = (vec)((bits)(s * r) ^ sign);
    *cosine = (vec)((bits)c ^ sign);
}

#endif
#endif
