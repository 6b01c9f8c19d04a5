/*
	The parallel strobe loop. It writes through the hooks of DigitalBank objects that JavaScript
	made and owns, so it holds no state and touches no register of its own.
*/

#include <stdint.h>
#include <string.h>

#include "xsmc.h"
#include "xsHost.h"
#include "digitalbank.h"

#include "esp_cpu.h"
#include "esp_rom_sys.h"

#include "panelbus_pack.h"

/* As strobe-plan.ts lays it out. */
typedef struct {
	uint32_t strobe, activeNs, idleNs, wordBytes;
	uint32_t tables[];
} Plan;

enum {
	kLaneBits = 6,
	kLaneSize = 1 << kLaneBits,
	kFarLanes = 3 * kLaneSize,
	kBytePlanLength = sizeof(Plan) + 256 * sizeof(uint32_t),
	kLanesLength = kFarLanes * sizeof(uint32_t),
	/* Keeps nanoseconds times megahertz within 32 bits. */
	kMaxPhaseNs = 4000000
};

typedef struct {
	modDigitalBankWriteFunc write;
	void *data;
} Bank;

typedef struct {
	Bank nearBank, farBank;
	const Plan *plan;
	int byBytes;
	uint32_t bit, activeCycles, idleCycles;
} Strobe;

/* The SDK compiles for size, which would make a call of each of these. */
#define INLINE static inline __attribute__((always_inline))

/* Counts from after the write that made the edge, so that a phase can only be too long. */
INLINE void hold(uint32_t cycles)
{
	uint32_t end = esp_cpu_get_cycle_count() + cycles;

	while ((int32_t)(esp_cpu_get_cycle_count() - end) < 0)
		;
}

/* A bank sets its ones before it clears its zeros, so data never changes with the latching edge. */
INLINE void cycle(const Strobe *strobe, uint32_t bits)
{
	strobe->nearBank.write(strobe->nearBank.data, bits);
	hold(strobe->activeCycles);
	strobe->nearBank.write(strobe->nearBank.data, bits ^ strobe->bit);
	hold(strobe->idleCycles);
}

/* Takes at least one pair. With the test at its end, a turn of the loop has one jump and not two. */
INLINE void strobePairs(const Strobe *strobe, const uint8_t *bytes, const uint8_t *end, int first)
{
	const uint32_t *table = strobe->plan->tables;

	do {
		cycle(strobe, table[bytes[first]]);
		cycle(strobe, table[bytes[1 - first]]);
		bytes += 2;
	} while (bytes < end);
}

static void strobeBytes(const Strobe *strobe, const uint8_t *bytes, uint32_t length, uint32_t flip)
{
	const uint8_t *end = bytes + length - length % 2;

	if (bytes < end && flip)
		strobePairs(strobe, bytes, end, 1);
	else if (bytes < end)
		strobePairs(strobe, bytes, end, 0);
	if (length % 2)
		cycle(strobe, strobe->plan->tables[*end]);
}

INLINE uint32_t lookUp(const uint32_t *lanes, uint32_t word)
{
	return lanes[word % kLaneSize]
		| lanes[kLaneSize + (word >> kLaneBits) % kLaneSize]
		| lanes[2 * kLaneSize + (word >> 2 * kLaneBits) % kLaneSize];
}

static void strobeLanes(const Strobe *strobe, const uint8_t *bytes, uint32_t length, uint32_t flip)
{
	const Plan *plan = strobe->plan;

	for (uint32_t at = 0; at < length;) {
		uint32_t word = 0;

		for (uint32_t end = at + plan->wordBytes; at < end; at++)
			word = (word << 8) | bytes[at ^ flip];
		if (strobe->farBank.write)
			strobe->farBank.write(strobe->farBank.data, lookUp(plan->tables + kFarLanes, word));
		cycle(strobe, lookUp(plan->tables, word));
	}
}

static xsDigitalBankHostHooks hooksOf(xsMachine *the, xsSlot *slot)
{
	xsDigitalBankHostHooks hooks = (xsDigitalBankHostHooks)xsGetHostHooksIf(*slot);
	const char *signature = hooks ? hooks->hooks.signature : NULL;

	return signature && 0 == strcmp(signature, "digitalbank") ? hooks : NULL;
}

static Bank bankOf(xsMachine *the, xsSlot *slot)
{
	xsDigitalBankHostHooks hooks = hooksOf(the, slot);
	void *data = hooks ? hooks->doValidate(the, slot) : NULL;

	if (!data)
		xsTypeError("not an open DigitalBank");
	return (Bank){hooks->doWrite, data};
}

static uint32_t cyclesOf(xsMachine *the, uint32_t ns)
{
	if (ns > kMaxPhaseNs)
		xsRangeError("a strobe may last 4 ms at most: lower slowdown");
	return (ns * esp_rom_get_cpu_ticks_per_us() + 999) / 1000;
}

/* drives(bank) */
void panelbus_drives(xsMachine *the)
{
	int known = NULL != hooksOf(the, &xsArg(0));

	xsmcSetBoolean(xsResult, known);
}

/* Takes the arguments (near, far, plan, bytes). No script may run after it, as buffers can move. */
static Strobe prepare(xsMachine *the, const uint8_t **bytes, xsUnsignedValue *length)
{
	Strobe strobe = {.nearBank = bankOf(the, &xsArg(0))};
	void *data;
	xsUnsignedValue planLength;

	if (xsUndefinedType != xsmcTypeOf(xsArg(1)))
		strobe.farBank = bankOf(the, &xsArg(1));
	xsmcGetBufferReadable(xsArg(3), &data, length);
	*bytes = data;
	xsmcGetBufferReadable(xsArg(2), &data, &planLength);

	uint32_t banks = strobe.farBank.write ? 2 : 1;
	strobe.byBytes = 1 == banks && kBytePlanLength == planLength;
	if ((!strobe.byBytes && sizeof(Plan) + banks * kLanesLength != planLength) || (uintptr_t)data % sizeof(uint32_t))
		xsRangeError("not a strobe plan for these banks");
	strobe.plan = data;
	if (strobe.plan->wordBytes < 1 || strobe.plan->wordBytes > (strobe.byBytes ? 1u : 3u))
		xsRangeError("the plan's words have no possible size");
	strobe.bit = strobe.plan->strobe;
	strobe.activeCycles = cyclesOf(the, strobe.plan->activeNs);
	strobe.idleCycles = cyclesOf(the, strobe.plan->idleNs);
	return strobe;
}

/* strobe(near, far, plan, bytes, times, swapped) */
void panelbus_strobe(xsMachine *the)
{
	xsIntegerValue times = xsmcToInteger(xsArg(4));
	uint32_t flip = xsmcTest(xsArg(5)) ? 1 : 0;
	const uint8_t *bytes;
	xsUnsignedValue length;
	Strobe strobe = prepare(the, &bytes, &length);

	if (length % strobe.plan->wordBytes || (flip && length % 2))
		xsRangeError("the bytes end inside a word");
	if (times < 0)
		xsRangeError("the count is negative");
	while (length && times--)
		(strobe.byBytes ? strobeBytes : strobeLanes)(&strobe, bytes, length, flip);
}

/* strobePixels(near, far, plan, pixels, layout) */
void panelbus_strobe_pixels(xsMachine *the)
{
	xsIntegerValue layout = xsmcToInteger(xsArg(4));
	const uint8_t *pixels;
	xsUnsignedValue length;
	Strobe strobe = prepare(the, &pixels, &length);
	uint32_t wordBytes = strobe.plan->wordBytes;

	if (length % 2)
		xsRangeError("the bytes end inside a pixel");
	if (panelbusPackedLength(the, layout, length / 2) % wordBytes || panelbusPackedLength(the, layout, kPanelbusChunkPixels) % wordBytes)
		xsRangeError("the layout does not fill whole words of this bus");
	for (uint32_t left = length / 2, count; left; pixels += 2 * count, left -= count) {
		uint8_t chunk[kPanelbusChunkBytes];

		count = left < kPanelbusChunkPixels ? left : kPanelbusChunkPixels;
		(strobe.byBytes ? strobeBytes : strobeLanes)(&strobe, chunk, panelbusPack(layout, pixels, chunk, count), 0);
	}
}

/* soc() */
void panelbus_soc(xsMachine *the)
{
#if defined(kCPUESP32)
	xsmcSetString(xsResult, "esp32");
#elif defined(kCPUESP32S2)
	xsmcSetString(xsResult, "esp32s2");
#elif defined(kCPUESP32S3)
	xsmcSetString(xsResult, "esp32s3");
#elif defined(kCPUESP32C3)
	xsmcSetString(xsResult, "esp32c3");
#elif defined(kCPUESP32C6)
	xsmcSetString(xsResult, "esp32c6");
#elif defined(kCPUESP32H2)
	xsmcSetString(xsResult, "esp32h2");
#else
	xsmcSetUndefined(xsResult);
#endif
}
