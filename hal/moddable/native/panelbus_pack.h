#ifndef PANELBUS_PACK_H
#define PANELBUS_PACK_H

#include <stdint.h>

#include "xsmc.h"

/* So many pixels make whole bytes in every layout, and whole groups of eight 9-bit words. */
enum { kPanelbusChunkPixels = 32, kPanelbusChunkBytes = 4 * kPanelbusChunkPixels };

/* The bytes that so many pixels take. Throws if the layout is unknown, or a pair would be split. */
uint32_t panelbusPackedLength(xsMachine *the, xsIntegerValue layout, uint32_t count);

/* The layout and the count must have passed panelbusPackedLength. Returns the bytes written. */
uint32_t panelbusPack(xsIntegerValue layout, const uint8_t *from, uint8_t *to, uint32_t count);

#endif
