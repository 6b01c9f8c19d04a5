// RGB565: five bits of red, six of green, five of blue.
export const BLACK = 0;
export const RED = 0b11111_000000_00000;
export const GREEN = 0b00000_111111_00000;
export const BLUE = 0b00000_000000_11111;
export const YELLOW = RED | GREEN;
export const CYAN = GREEN | BLUE;
export const MAGENTA = RED | BLUE;
export const WHITE = RED | GREEN | BLUE;
