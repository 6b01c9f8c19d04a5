/* Stands in for the SDK's header, of which the C module needs only the variant. */
#define kCPUESP32 1
