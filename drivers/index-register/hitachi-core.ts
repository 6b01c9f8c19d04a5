/** What the chips that descend from Hitachi's HD66773 share beyond the family's protocol. */

export const enum Hitachi {
  FrameCycle = 0x0b,
  Address = 0x21,
  REV = 1 << 2,
  PON = 1 << 4,
  VCOMG = 1 << 13,
  /** AP and SAP at their nominal current. */
  NominalBias = 4,
  /** The time for VGH to rise before the first pump starts. */
  GateSupplyMs = 40,
}

/** The VC that keeps Vci1 between 2.3 and 2.65 V. */
export function referenceFor(vci: number): number {
  return vci > 3.15 ? 4 : vci > 2.9 ? 3 : vci > 2.65 ? 2 : 0;
}
