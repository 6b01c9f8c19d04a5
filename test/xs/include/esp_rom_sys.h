/* Stands in for ESP-IDF's header. */
#include <stdint.h>

uint32_t esp_rom_get_cpu_ticks_per_us(void);
