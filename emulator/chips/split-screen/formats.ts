/** Register layouts that the two chips share. */
import { FORMATS, type PixelFormat } from "../index-register/pixels.js";

const DFM_666 = 0b10;
export const DFM_565 = 0b11;

/** The format of a pixel in three bytes, if TRI and DFM select one. */
export function threeBytes({ TRI, DFM }: { TRI: number; DFM: number }): PixelFormat | undefined {
  if (TRI && DFM === DFM_666) return FORMATS.bytes666;
  return TRI && DFM === DFM_565 ? FORMATS.bytes565 : undefined;
}

/** An 18-bit mask from its fields in R23 and R24. */
export function mask18(fields: Record<"WM17-12" | "WM11-6" | "WM5-0", number>): number {
  return joinChannels(fields["WM17-12"], fields["WM11-6"], fields["WM5-0"]);
}

export function joinChannels(red: number, green: number, blue: number): number {
  return (red << 12) | (green << 6) | blue;
}
