/* What the rig needs from inside XS, and the `native` function by which scripts reach C. */
#define _GNU_SOURCE
#include <dlfcn.h>

#include "xsAll.h"
#include "xs.h"

xsHostHooks *rig_hooks_if(xsMachine *the, xsSlot *slot)
{
	txSlot *host = XS_REFERENCE_KIND == slot->kind ? slot->value.reference->next : NULL;

	(void)the;
	if (!host || XS_HOST_KIND != host->kind || !(host->flag & XS_HOST_HOOKS_FLAG))
		return NULL;
	return host->value.host.variant.hooks;
}

uint32_t rig_meter(xsMachine *the)
{
	return the->meterIndex;
}

void rig_computrons(xsMachine *the)
{
	xsResult = xsNumber(the->meterIndex);
}

/* [slots, bytes in ArrayBuffers, bytes in all chunks] that are alive. */
void rig_memory(xsMachine *the)
{
	double buffers = 0;

	fxCollectGarbage(the);
	double slots = the->currentHeapCount, chunks = the->currentChunksSize;
	for (txSlot *heap = the->firstHeap; heap; heap = heap->next) {
		for (txSlot *slot = heap + 1; slot < heap->value.reference; slot++) {
			if (XS_ARRAY_BUFFER_KIND == slot->kind && slot->value.arrayBuffer.address)
				buffers += slot->next->value.bufferInfo.length;
		}
	}
	xsResult = xsNewArray(3);
	xsSetIndex(xsResult, 0, xsNumber(slots));
	xsSetIndex(xsResult, 1, xsNumber(buffers));
	xsSetIndex(xsResult, 2, xsNumber(chunks));
}

/* The most stack slots in use since the last call. Free slots are marked with a kind that XS lacks. */
void rig_stack_peak(xsMachine *the)
{
	enum { kUnused = 127, kSpare = 8, kGap = 32 };
	txSlot *slot = the->stack, *deepest = slot;

	/* From the top, because RegExp and number formatting use the bottom as scratch. */
	while (--slot >= the->stackBottom && deepest - slot < kGap) {
		if (kUnused != slot->kind)
			deepest = slot;
	}
	xsResult = xsInteger(the->stackTop - deepest);
	for (slot = the->stackBottom; slot < the->stack - kSpare; slot++)
		slot->kind = kUnused;
}

static void lookUp(xsMachine *the)
{
	xsCallback callback = (xsCallback)dlsym(RTLD_DEFAULT, xsToString(xsArg(0)));

	if (!callback)
		xsReferenceError("no C function %s", xsToString(xsArg(0)));
	xsResult = xsNewHostFunction(callback, 0);
}

/* The worker calls this as it sets its globals up, and the linker lets us step in. */
void __real_modInstallBase64(xsMachine *the);
void __wrap_modInstallBase64(xsMachine *the)
{
	__real_modInstallBase64(the);
	xsResult = xsNewHostFunction(lookUp, 1);
	xsSet(xsGlobal, xsID("native"), xsResult);
}
