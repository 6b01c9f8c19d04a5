/* Stands in for ESP-IDF's header, where this is one inlined instruction too. */
#include <stdint.h>

extern volatile uint32_t rig_cycles;

static inline __attribute__((always_inline)) uint32_t esp_cpu_get_cycle_count(void)
{
#ifdef RIG_BARE
	return rig_cycles;
#else
	return rig_cycles++;
#endif
}
