/*
	The hot half of the fake I/O classes. It is C because the SDK's is: a fake in JavaScript would
	add its own computrons. Writes go to a log, with virtual time, that wires.ts replays.
	With RIG_BARE nothing is logged and nothing waits, so that instructions can be counted.
*/
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "xsmc.h"
#include "digitalbank.h"

uint32_t rig_meter(xsMachine *the);

/*
	Time passes no faster than on a board, so that a missing wait shows: a computron is at least
	18 instructions, the processor runs at 240 MHz, and C takes only the cycles that it waits for.
*/
enum { kComputronNs = 75, kCyclesPerUs = 240 };
enum { kSet, kClear, kSpi, kNow };

volatile uint32_t rig_cycles;

static xsMachine *machine;
static uint32_t seenMeter, seenCycles;
static double now;
static int recording = 1;

/* An event is its time as a double, its kind, a value, and for SPI bytes padded to 8. */
static uint8_t *events;
static size_t used, room;

static uint8_t *note(uint32_t kind, uint32_t value, size_t extra)
{
	uint32_t meter = rig_meter(machine), head[] = {kind, value};
	size_t size = 16 + (extra + 7) / 8 * 8;

	/* The meter starts again with each script. */
	now += (double)(meter >= seenMeter ? meter - seenMeter : meter) * kComputronNs;
	now += (rig_cycles - seenCycles) * 1000.0 / kCyclesPerUs;
	seenMeter = meter;
	seenCycles = rig_cycles;
	if (used + size > room)
		events = realloc(events, room = 2 * (used + size));

	uint8_t *event = events + used;
	memcpy(event, &now, 8);
	memcpy(event + 8, head, 8);
	if (recording)
		used += size;
	return event + 16;
}

uint32_t esp_rom_get_cpu_ticks_per_us(void)
{
#ifdef RIG_BARE
	return 0;
#else
	return kCyclesPerUs;
#endif
}

void rig_record(xsMachine *the)
{
	machine = the;
	recording = xsmcTest(xsArg(0));
}

void rig_drain(xsMachine *the)
{
	note(kNow, 0, 0);
	xsmcSetArrayBuffer(xsResult, events, used);
	used = 0;
	seenMeter = rig_meter(the);
}

void rig_wait(xsMachine *the)
{
	now += xsmcToNumber(xsArg(0));
}

void rig_host_object(xsMachine *the)
{
	xsResult = xsNewHostObject(NULL);
}

static uint8_t *lastBuffer;
static size_t lastLength;

/* A buffer like Poco's. It has an allocation of its own, so AddressSanitizer guards its ends. */
void rig_host_buffer(xsMachine *the)
{
	lastLength = xsmcToInteger(xsArg(0));
	lastBuffer = calloc(lastLength, 1);
	xsResult = xsNewHostObject(free);
	xsmcSetHostBuffer(xsResult, lastBuffer, lastLength);
	xsmcDefine(xsResult, xsID("byteLength"), xsArg(0), xsDontSet);
}

typedef struct {
	uint32_t pins, inverted;
	uint8_t number, input;
} Bank;

#ifdef RIG_BARE
static volatile uint32_t registers[2][2];
#define STORE(kind, number, bits) (registers[number][kind] = (bits))
#else
#define STORE(kind, number, bits) note((kind) | (number) << 8, bits, 0)
#endif

/* The ESP32's steps: polarity, mask, direction, choice of bank, a store to set and one to clear. */
static void writeBank(void *data, uint32_t value)
{
	const Bank *bank = data;
	uint32_t ones = (value ^ bank->inverted) & bank->pins;

	if (bank->input)
		return;
	if (bank->number) {
		STORE(kSet, 1, ones);
		STORE(kClear, 1, ~ones & bank->pins);
	} else {
		STORE(kSet, 0, ones);
		STORE(kClear, 0, ~ones & bank->pins);
	}
}

static void *openData(xsMachine *the, xsSlot *instance)
{
	void *data = fxGetHostData(the, instance);

	if (!data)
		xsSyntaxError("invalid host data");
	return data;
}

static const struct xsDigitalBankHostHooksRecord bankHooks = {
	{{free, NULL, NULL}, "digitalbank"}, openData, writeBank
};

/* (bank, pins, input) */
void rig_bank_open(xsMachine *the)
{
	Bank *bank = calloc(1, sizeof(Bank));

	bank->number = xsmcToInteger(xsArg(0));
	bank->pins = xsmcToInteger(xsArg(1));
	bank->input = xsmcTest(xsArg(2));
	xsmcSetHostData(xsThis, bank);
	xsSetHostHooks(xsThis, &bankHooks.hooks.base);
}

void rig_bank_write(xsMachine *the)
{
	Bank *bank = openData(the, &xsThis);

	if (bank->input)
		xsUnknownError("can't write input");
	writeBank(bank, xsmcToInteger(xsArg(0)));
}

void rig_close(xsMachine *the)
{
	free(xsmcGetHostData(xsThis));
	xsmcSetHostData(xsThis, NULL);
}

typedef struct {
	double hz;
	int swap;
} Spi;

static double copiedBytes;

void rig_spi_open(xsMachine *the)
{
	Spi *spi = calloc(1, sizeof(Spi));

	spi->hz = xsmcToNumber(xsArg(0));
	xsmcSetHostData(xsThis, spi);
}

void rig_spi_transform(xsMachine *the)
{
	((Spi *)openData(the, &xsThis))->swap = xsmcTest(xsArg(0));
}

void rig_spi_write(xsMachine *the)
{
	Spi *spi = openData(the, &xsThis);
	uint8_t *bytes;
	xsUnsignedValue count;

	xsmcGetBufferReadable(xsArg(0), (void **)&bytes, &count);
	if (count > 65535)
		xsRangeError("unsupported byteLength");
	/* The SDK does not check these two: it would fault, or send a byte from past the end. */
	if ((uintptr_t)bytes % 4 || (spi->swap && count % 2))
		xsUnknownError("unaligned SPI write");
	if (bytes < lastBuffer || bytes >= lastBuffer + lastLength)
		copiedBytes += count;

	uint8_t *logged = note(kSpi, count, count);
	for (xsUnsignedValue at = 0; at < count; at++)
		logged[at] = bytes[at ^ spi->swap];
	now += (8.0 * count + 1) * 1e9 / spi->hz;
}

/* How many bytes SPI has sent that did not come straight from the newest host buffer. */
void rig_spi_copied(xsMachine *the)
{
	xsmcSetNumber(xsResult, copiedBytes);
}
