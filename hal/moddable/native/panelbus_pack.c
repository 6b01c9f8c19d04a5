/* RGB565 to each wire layout of drivers/pixels/layouts.ts, bytes to 9-bit words, and palettes. */

#include <string.h>

#include "panelbus_pack.h"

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

/* Keeps every length within 32 bits. */
enum { kMaxPixels = 1 << 24 };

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

uint32_t panelbusPackedLength(xsMachine *the, xsIntegerValue layout, uint32_t count)
{
	if (layout < 0 || layout >= 2 * kLayoutCount)
		xsRangeError("unknown layout");
	if (count > kMaxPixels)
		xsRangeError("too many pixels");
	if (count * layouts[layout / 2].pairBytes % 2)
		xsRangeError("this layout needs an even number of pixels");
	return count * layouts[layout / 2].pairBytes / 2;
}

uint32_t panelbusPack(xsIntegerValue layout, const uint8_t *from, uint8_t *to, uint32_t count)
{
	const uint8_t *end = from + 2 * count, *first = to;
	const int high = layout % 2, low = !high;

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

	switch (layout / 2) {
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
	return (uint32_t)(to - first);
}

/* Pads the last byte with zero bits. Returns the bytes written. */
static uint32_t packNineBit(int flag, const uint8_t *from, uint8_t *to, uint32_t count)
{
	uint32_t top = flag ? 1u << 8 : 0, bits = 0, held = 0, used = 0;

	while (count--) {
		bits = (bits << 9) | top | *from++;
		to[used++] = (uint8_t)(bits >> ++held);
		if (8 == held) {
			to[used++] = (uint8_t)bits;
			held = 0;
		}
	}
	if (held)
		to[used++] = (uint8_t)(bits << (8 - held));
	return used;
}

static uint32_t nineBitLength(uint32_t words)
{
	return words + (words + 7) / 8;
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

/* fit(layout, bytes, nineBit): how many pixels, in whole chunks, fit so many bytes once packed. */
void panelbus_fit(xsMachine *the)
{
	uint32_t chunk = panelbusPackedLength(the, xsmcToInteger(xsArg(0)), kPanelbusChunkPixels);
	xsIntegerValue bytes = xsmcToInteger(xsArg(1));

	if (xsmcTest(xsArg(2)))
		chunk = nineBitLength(chunk);
	xsmcSetInteger(xsResult, bytes < 0 ? 0 : bytes / (xsIntegerValue)chunk * kPanelbusChunkPixels);
}

/* pack(layout, flag, source, start, most, target): returns the bytes used. */
void panelbus_pack(xsMachine *the)
{
	/* Numbers come first: converting one can run a script, which may move a buffer. */
	xsIntegerValue layout = xsmcToInteger(xsArg(0));
	xsIntegerValue start = xsmcToInteger(xsArg(3)), most = xsmcToInteger(xsArg(4));
	int nineBit = xsUndefinedType != xsmcTypeOf(xsArg(1)), flag = xsmcTest(xsArg(1));
	void *source, *target;
	xsUnsignedValue sourceLength, targetLength;

	xsmcGetBufferReadable(xsArg(2), &source, &sourceLength);
	xsmcGetBufferWritable(xsArg(5), &target, &targetLength);
	if (sourceLength % 2)
		xsRangeError("the bytes end inside a pixel");
	if (start < 0 || most < 0 || (xsUnsignedValue)start > sourceLength / 2)
		xsRangeError("the pixels are outside the source");

	uint32_t left = sourceLength / 2 - (uint32_t)start, used = 0;
	if (left > (uint32_t)most)
		left = (uint32_t)most;

	uint32_t length = panelbusPackedLength(the, layout, left);
	if ((nineBit ? nineBitLength(length) : length) > targetLength)
		xsRangeError("the target is too short");
	for (uint32_t at = (uint32_t)start, count; left; at += count, left -= count) {
		const uint8_t *from = (const uint8_t *)source + 2 * at;
		uint8_t *to = (uint8_t *)target + used, chunk[kPanelbusChunkBytes];

		count = left < kPanelbusChunkPixels ? left : kPanelbusChunkPixels;
		length = panelbusPack(layout, from, nineBit ? chunk : to, count);
		used += nineBit ? packNineBit(flag, chunk, to, length) : length;
	}
	xsmcSetInteger(xsResult, (xsIntegerValue)used);
}

/* packNineBit(flag, source, start, target): whole groups of eight words, or all that are left. */
void panelbus_pack_nine_bit(xsMachine *the)
{
	int flag = xsmcTest(xsArg(0));
	xsIntegerValue start = xsmcToInteger(xsArg(2));
	void *source, *target;
	xsUnsignedValue sourceLength, targetLength;

	xsmcGetBufferReadable(xsArg(1), &source, &sourceLength);
	xsmcGetBufferWritable(xsArg(3), &target, &targetLength);
	if (start < 0 || (xsUnsignedValue)start > sourceLength)
		xsRangeError("the start is outside the source");
	if (targetLength < 9)
		xsRangeError("the target is too short");

	uint32_t left = sourceLength - (uint32_t)start, room = targetLength / 9 * 8;
	uint32_t used = left ? packNineBit(flag, (const uint8_t *)source + start, target, left < room ? left : room) : 0;
	xsmcSetInteger(xsResult, (xsIntegerValue)used);
}

/* unpack(palette, source, first, count, target): palette indices to big-endian RGB565. */
void panelbus_unpack(xsMachine *the)
{
	xsIntegerValue first = xsmcToInteger(xsArg(2)), count = xsmcToInteger(xsArg(3));
	void *palette, *source, *target;
	xsUnsignedValue paletteLength, sourceLength, targetLength;
	uint32_t bits = 8;

	xsmcGetBufferReadable(xsArg(0), &palette, &paletteLength);
	xsmcGetBufferReadable(xsArg(1), &source, &sourceLength);
	xsmcGetBufferWritable(xsArg(4), &target, &targetLength);
	while (bits && paletteLength != sizeof(uint16_t) << bits)
		bits /= 2;
	if (!bits || (uintptr_t)palette % sizeof(uint16_t))
		xsRangeError("not a palette of 2, 4, 16 or 256 colours");
	if (first < 0 || count < 0 || ((uint64_t)first + (uint64_t)count) * bits > (uint64_t)sourceLength * 8)
		xsRangeError("the pixels are outside the source");
	if ((xsUnsignedValue)count > targetLength / 2)
		xsRangeError("the target is too short");

	const uint8_t *from = (const uint8_t *)source + (uint32_t)first / (8 / bits);
	uint8_t *to = target;
	for (uint32_t bit = (uint32_t)first % (8 / bits) * bits; count--; bit += bits) {
		uint16_t colour = ((const uint16_t *)palette)[LOW_BITS(from[bit / 8] >> (8 - bits - bit % 8), bits)];

		*to++ = (uint8_t)(colour >> 8);
		*to++ = (uint8_t)colour;
	}
}
