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

/* As strobe-plan.ts lays it out. */
typedef struct {
	uint32_t active, idle, activeNs, idleNs, wordBytes;
	uint32_t tables[];
} Plan;

enum {
	kLaneBits = 6,
	kLaneSize = 1 << kLaneBits,
	kFarLanes = 3 * kLaneSize,
	kBytePlanLength = sizeof(Plan) + 256 * sizeof(uint32_t),
	kLanePlanLength = sizeof(Plan) + 2 * kFarLanes * sizeof(uint32_t),
	/* Keeps nanoseconds times megahertz within 32 bits. */
	kMaxPhaseNs = 4000000
};

typedef struct {
	modDigitalBankWriteFunc write;
	void *data;
} Bank;

typedef struct {
	Bank nearBank, farBank;
	uint32_t active, idle, activeCycles, idleCycles;
} Strobe;

/* The SDK compiles for size, which would make a call of each of these. */
#define INLINE static inline __attribute__((always_inline))

/* Counts from after the write that made the edge, so that a phase can only be too long. */
INLINE void hold(uint32_t cycles)
{
	uint32_t start = esp_cpu_get_cycle_count();

	while ((uint32_t)(esp_cpu_get_cycle_count() - start) < cycles)
		;
}

/* A bank sets its ones before it clears its zeros, so data never changes with the latching edge. */
INLINE void cycle(const Strobe *strobe, uint32_t bits)
{
	strobe->nearBank.write(strobe->nearBank.data, bits | strobe->active);
	hold(strobe->activeCycles);
	strobe->nearBank.write(strobe->nearBank.data, bits | strobe->idle);
	hold(strobe->idleCycles);
}

static void strobeBytes(const Strobe *strobe, const Plan *plan, const uint8_t *bytes, uint32_t length, uint32_t flip)
{
	const uint8_t *end = bytes + length;

	if (length % 2)
		cycle(strobe, plan->tables[*bytes++]);
	for (uint32_t flop = 1 - flip; bytes < end; bytes += 2) {
		cycle(strobe, plan->tables[bytes[flip]]);
		cycle(strobe, plan->tables[bytes[flop]]);
	}
}

INLINE uint32_t lookUp(const uint32_t *lanes, uint32_t word)
{
	return lanes[word % kLaneSize]
		| lanes[kLaneSize + (word >> kLaneBits) % kLaneSize]
		| lanes[2 * kLaneSize + (word >> 2 * kLaneBits) % kLaneSize];
}

static void strobeLanes(const Strobe *strobe, const Plan *plan, const uint8_t *bytes, uint32_t length, uint32_t flip)
{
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
	const char *signature = hooks ? (const char *)hooks->hooks.signature : NULL;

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

/* strobe(near, far, plan, bytes, times, swapped) */
void panelbus_strobe(xsMachine *the)
{
	/* Numbers come first: converting one can run a script, which may move a buffer or close a bank. */
	xsIntegerValue times = xsmcToInteger(xsArg(4));
	uint32_t flip = xsmcTest(xsArg(5)) ? 1 : 0;
	Strobe strobe = {.nearBank = bankOf(the, &xsArg(0))};
	void *planData, *bytes;
	xsUnsignedValue planLength, length;

	if (xsUndefinedType != xsmcTypeOf(xsArg(1)))
		strobe.farBank = bankOf(the, &xsArg(1));
	xsmcGetBufferReadable(xsArg(2), &planData, &planLength);
	xsmcGetBufferReadable(xsArg(3), &bytes, &length);

	int byBytes = kBytePlanLength == planLength;
	if ((!byBytes && kLanePlanLength != planLength) || (uintptr_t)planData % sizeof(uint32_t))
		xsRangeError("not a strobe plan");

	const Plan *plan = planData;
	if (plan->wordBytes < 1 || plan->wordBytes > (byBytes ? 1u : 3u) || (byBytes && strobe.farBank.write))
		xsRangeError("the plan does not fit the bus");
	if (length % plan->wordBytes || (flip && length % 2))
		xsRangeError("the bytes end inside a word");
	if (times < 0)
		xsRangeError("the count is negative");

	strobe.active = plan->active;
	strobe.idle = plan->idle;
	strobe.activeCycles = cyclesOf(the, plan->activeNs);
	strobe.idleCycles = cyclesOf(the, plan->idleNs);
	while (length && times--)
		(byBytes ? strobeBytes : strobeLanes)(&strobe, plan, bytes, length, flip);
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
