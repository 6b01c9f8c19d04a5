/* RGB565 to each wire layout of drivers/pixels/layouts.ts, and bytes to 9-bit words. */

#include <stdint.h>
#include <string.h>

#include "xsmc.h"

enum {
	kRGB332, kRGB444, kRGB444Packed, kRGB565, kRGB666, kRGB666_9_9, kRGB666_16_2, kRGB666_2_16,
	kRGB888, kRGB444LE, kRGB565LE, kLayoutCount
};

static const struct {
	const char *name;
	uint8_t pairBytes;
} layouts[kLayoutCount] = {
	[kRGB332] = {"332", 2},
	[kRGB444] = {"444", 4},
	[kRGB444Packed] = {"444-packed", 3},
	[kRGB565] = {"565", 4},
	[kRGB666] = {"666", 6},
	[kRGB666_9_9] = {"666-9-9", 8},
	[kRGB666_16_2] = {"666-16-2", 8},
	[kRGB666_2_16] = {"666-2-16", 8},
	[kRGB888] = {"888", 6},
	/* The NJU6815 can take the lower byte first. */
	[kRGB444LE] = {"444le", 4},
	[kRGB565LE] = {"565le", 4},
};

#define LOW_BITS(value, count) ((value) & ((1u << (count)) - 1))

/* Each channel is widened to 8 bits by repeating it, so that full stays full, and then cut. */
static inline __attribute__((always_inline))
uint32_t bitFields(uint32_t pixel, int red, int green, int blue)
{
	uint32_t r = pixel >> 11, g = LOW_BITS(pixel >> 5, 6), b = LOW_BITS(pixel, 5);

	r = ((r << 3) | (r >> 2)) >> (8 - red);
	g = ((g << 2) | (g >> 4)) >> (8 - green);
	b = ((b << 3) | (b >> 2)) >> (8 - blue);
	return (((r << green) | g) << blue) | b;
}

/* Cuts an 18-bit pixel into two words of two bytes each; the second holds `bits` of it. */
static inline __attribute__((always_inline))
uint32_t split666(uint32_t pixel, int bits, int shift)
{
	uint32_t whole = bitFields(pixel, 6, 6, 6);

	return ((whole >> bits) << 16) | (LOW_BITS(whole, bits) << shift);
}

static inline __attribute__((always_inline))
uint32_t swapBytes(uint32_t word)
{
	return (LOW_BITS(word, 8) << 8) | (word >> 8);
}

static void pack(int layout, int littleEndian, const uint8_t *from, uint8_t *to, uint32_t count)
{
	const uint8_t *end = from + 2 * count;
	const int high = littleEndian, low = !littleEndian;

#define PIXEL(n) ((uint32_t)(from[2 * (n) + high] << 8) | from[2 * (n) + low])
#define EACH(pixels, bytes, encoded) \
	for (; from < end; from += 2 * (pixels)) { \
		uint32_t code = (encoded); \
		if ((bytes) > 3) *to++ = (uint8_t)(code >> 24); \
		if ((bytes) > 2) *to++ = (uint8_t)(code >> 16); \
		if ((bytes) > 1) *to++ = (uint8_t)(code >> 8); \
		*to++ = (uint8_t)code; \
	} \
	break

	switch (layout) {
	case kRGB332: EACH(1, 1, bitFields(PIXEL(0), 3, 3, 2));
	case kRGB444: EACH(1, 2, bitFields(PIXEL(0), 4, 4, 4));
	case kRGB444Packed: EACH(2, 3, (bitFields(PIXEL(0), 4, 4, 4) << 12) | bitFields(PIXEL(1), 4, 4, 4));
	case kRGB565: EACH(1, 2, PIXEL(0));
	case kRGB666: EACH(1, 3, bitFields(PIXEL(0), 6, 6, 6));
	case kRGB666_9_9: EACH(1, 4, split666(PIXEL(0), 9, 0));
	case kRGB666_16_2: EACH(1, 4, split666(PIXEL(0), 2, 14));
	case kRGB666_2_16: EACH(1, 4, split666(PIXEL(0), 16, 0));
	case kRGB888: EACH(1, 3, bitFields(PIXEL(0), 8, 8, 8));
	case kRGB444LE: EACH(1, 2, swapBytes(bitFields(PIXEL(0), 4, 4, 4)));
	case kRGB565LE: EACH(1, 2, swapBytes(PIXEL(0)));
	}
}

/* findLayout(name, littleEndian): twice the layout's number, plus one for little-endian pixels. */
void panelbus_find_layout(xsMachine *the)
{
	int littleEndian = xsmcTest(xsArg(1)) ? 1 : 0;
	const char *name = xsmcToString(xsArg(0));
	int found = -1;

	for (int layout = 0; layout < kLayoutCount; layout++) {
		if (0 == strcmp(name, layouts[layout].name))
			found = 2 * layout + littleEndian;
	}
	xsmcSetInteger(xsResult, found);
}

/* pack(layout, source, target, count) */
void panelbus_pack(xsMachine *the)
{
	/* Numbers come first: converting one can run a script, which may move a buffer. */
	xsIntegerValue code = xsmcToInteger(xsArg(0));
	xsIntegerValue count = xsmcToInteger(xsArg(3));
	void *source, *target;
	xsUnsignedValue sourceLength, targetLength;

	if (code < 0 || code >= 2 * kLayoutCount)
		xsRangeError("unknown layout");
	xsmcGetBufferReadable(xsArg(1), &source, &sourceLength);
	xsmcGetBufferWritable(xsArg(2), &target, &targetLength);
	if (count < 0 || (xsUnsignedValue)count > sourceLength / 2)
		xsRangeError("the source does not hold that many pixels");

	uint64_t doubled = (uint64_t)count * layouts[code / 2].pairBytes;
	if (doubled % 2)
		xsRangeError("this layout needs an even number of pixels");
	if (doubled / 2 > targetLength)
		xsRangeError("the target is too short");
	if (count)
		pack(code / 2, code % 2, source, target, (uint32_t)count);
}

/* packNineBit(flag, source, start, target): whole groups of eight words, or all that are left. */
void panelbus_pack_nine_bit(xsMachine *the)
{
	uint32_t top = xsmcTest(xsArg(0)) ? 1u << 8 : 0;
	xsIntegerValue start = xsmcToInteger(xsArg(2));
	void *source, *target;
	xsUnsignedValue sourceLength, targetLength;

	xsmcGetBufferReadable(xsArg(1), &source, &sourceLength);
	xsmcGetBufferWritable(xsArg(3), &target, &targetLength);
	if (start < 0 || (xsUnsignedValue)start > sourceLength)
		xsRangeError("the start is outside the source");
	if (targetLength < 9)
		xsRangeError("the target is too short");

	const uint8_t *from = source;
	uint8_t *to = target;
	uint32_t count = sourceLength - (uint32_t)start, room = targetLength / 9 * 8;
	uint32_t end = (uint32_t)start + (count < room ? count : room), bits = 0, held = 0;

	for (uint32_t at = (uint32_t)start; at < end; at++) {
		bits = (bits << 9) | top | from[at];
		*to++ = (uint8_t)(bits >> ++held);
		if (8 == held) {
			*to++ = (uint8_t)bits;
			held = 0;
		}
	}
	if (held)
		*to++ = (uint8_t)(bits << (8 - held));
	xsmcSetInteger(xsResult, (xsIntegerValue)(to - (uint8_t *)target));
}
