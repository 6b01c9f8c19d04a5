/* Stands in for the SDK's header on XS 13.3, whose host hooks have no signature yet. */
#include "xs.h"

#define xsGetHostHooksIf(slot) rig_hooks_if(the, &(slot))

xsHostHooks *rig_hooks_if(xsMachine *the, xsSlot *slot);

typedef void (*modDigitalBankWriteFunc)(void *bank, uint32_t value);

typedef struct xsDigitalBankHostHooksRecord {
	struct {
		xsHostHooks base;
		const char *signature;
	} hooks;
	void *(*doValidate)(xsMachine *the, xsSlot *instance);
	modDigitalBankWriteFunc doWrite;
} *xsDigitalBankHostHooks;
