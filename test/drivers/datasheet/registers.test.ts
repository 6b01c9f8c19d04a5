/** Each profile field lands in the bits that the instruction table gives it, and no barred code does. */
import { describe, expect, it } from "vitest";
import { type Chip, hd66787, hx8310a, nju6815, r61503b, tls8103 } from "../../../index.js";
import { codeOf, hex, range, startUp, tuned } from "./support.js";

/** The pairs of three-bit fields that start at R30. */
function gamma(fine: string, gradient: string) {
  const rows = ["P", "N"].flatMap((side) => [
    ...[0, 2, 4].map((n) => `${fine}${side}${n + 1} 10-8, ${fine}${side}${n} 2-0`),
    `${gradient}${side}1 10-8, ${gradient}${side}0 2-0`,
  ]);
  return Object.fromEntries(rows.map((row, at) => [hex(0x30 + at), row]));
}

const PORCHES = "FP 11-8 not 0 1 15, BP 3-0 not 0 1 15";
const VCOM = "VCOMG 13, VDV 12-8 not 15 23..31, VCM 4-0";

/** By register: "NAME HIGH-LOW not CODES". Codes that stop a pump or an amplifier are barred too. */
const MAPS: Record<string, Record<string, string>> = {
  r61503b: {
    "01": "SM 10, SS 8",
    "02": "BC 9, EOR 8",
    "03": "BGR 12",
    "08": PORCHES,
    "09": "PTS 10-8 not 1 5, PTG 5-4 not 3, ISC 3-0",
    "0F": "VSPL 4, HSPL 3, EPL 1, DPL 0",
    "10": "BT 11-8 not 8 10 11 13 15, AP 5-4 not 0",
    "11": "DC1 10-8 not 5..7, DC0 6-4 not 5..7, VC 2-0 not 2 3 5 6",
    "12": "VCMR 8, VRH 3-0 not 0",
    "13": "VCOMG 15, VDV 11-8, VCMSEL 7, VCM 4-0",
    "14": "DC5 15",
    ...gamma("PK", "PR"),
    "38": "VRP1 12-8, VRP0 4-0",
    "39": "VRN1 12-8, VRN0 4-0",
    "3A": "VAJN 12-8, VAJP 4-0",
    "70": "GS 15, NL 12-8 not 0 28..31, SCN 4-0 not 28..31",
    "71": "REV 0",
    "90": "DIVI 9-8, RTNI 3-0",
    "91": "NOI 10-8",
    "92": "SDTI 2-0",
    "93": "DIVE 9-8 not 0, RTNE 5-0 not 0..15",
    "94": "NOE 11-8",
    "95": "SDTE 2-0",
    "98": "VSEL 1-0",
    "99": "CPBWI 12-8 not 0, CPAWI 4-0 not 0",
    "9A": "CNBWI 12-8 not 0, CNAWI 4-0 not 0",
    "9B": "CPBWE 13-8 not 0, CPAWE 5-0 not 0",
    "9C": "CNBWE 13-8 not 0, CNAWE 5-0 not 0",
  },
  hd66787: {
    "01": "VSPL 14, HSPL 13, DPL 12, EPL 11, SS 8, NL 4-0 not 0 30 31",
    "02": "BC 9, EOR 8, NW 5-0",
    "03": "BGR 12",
    "07": "PT 12-11, REV 2",
    "08": PORCHES,
    "0B": "NO 15-14, SDT 13-12, EQ 11-10, DIV 9-8, RTN 3-0",
    "0D": "TG0 12, CLW 10-8, SHW 5-4, STG 2-0",
    "10": "SAP 14-12 not 0 1 7, BT 10-8, AP 6-4 not 0 1 7",
    "11": "DC1 10-8 not 5..7, DC0 6-4 not 5..7, VC 2-0 not 6 7",
    "12": "VRH 3-0 not 7 15",
    "13": VCOM,
    ...gamma("PK", "PR"),
    "38": "VRP1 12-8, VRP0 3-0",
    "39": "VRN1 12-8, VRN0 3-0",
  },
  hx8310a: {
    "01": "SM 10, GS 9, SS 8, NL 4-0 not 0",
    "02": "FLD 11-10 not 0 2, BC 9, EOR 8, NW 5-0",
    "03": "BT 10-8 not 7, DC0 7-5 not 5..7, AP 4-2 not 0 1 7",
    "05": "BGR 12",
    "07": "PT 12-11, REV 2",
    "08": `VSPL 15, HSPL 14, DPL 13, EPL 12, ISC 7-4, ${PORCHES}`,
    "09": "DCM 9-8, DC1 7-5 not 5..7, SAP 2-0 not 0 1 7",
    "0A": "PTG 10-9 not 3",
    "0B": "GD 15-14, SDT 13-12, CE 11-10, DIV 9-8, RTN 3-0",
    "0C": "VC 2-0",
    "0D": "VRH 3-0 not 7 15",
    "0E": VCOM,
    "0F": "SCN 4-0",
    ...gamma("M", "C"),
    "3A": "OP1 12-8, OP0 3-0",
    "3B": "ON1 12-8, ON0 3-0",
  },
  // A command's parameters count as one number, first parameter lowest.
  tls8103: {
    "25": "EV 6-0",
    B0: "DU 7-0",
    B1: "F 7-0",
    B3: "CLD 1-0",
    B5: "M 7, N 6-0",
    B7: "SMY 7, SMX 6, SINV 5, SBGR 3, CSD 1-0",
    C0: "Vop 8-0",
    C3: "BIAS 2-0",
    C4: "BST 2-0",
    C5: "BTF 1-0",
    C7: "VOS 7-0",
    F0: "FA 3-0, FB 11-8, FC 19-16, FD 27-24",
    F2: "TA 6-0, TB 14-8, TC 22-16",
    F3: "TH 3-0",
  },
  // The bank, then the register. A field of seven bits runs on into the next register.
  nju6815: {
    "06": "N 6-0 not 0",
    "08": "SHIFT 3",
    "09": "NLIN 2, SWAP 1",
    "0C": "DS 3-0 not 15",
    "0D": "VU 2-0 not 6 7",
    "0E": "B 2-0",
    "46": "SC 3-0",
    "47": "DSE 1, SON 0",
    "48": "PWM 3",
    "49": "CKS 1",
    "4A": "DV 6-0",
    "4D": "RF 2-0 not 7",
    "5A": "PWMS 3, PWMA 2, PWMB 1, PWMC 0",
  },
};

/** Reset values other than zero, of registers that a default start-up leaves alone. */
const RESETS: Record<string, Record<number, number>> = {
  r61503b: { 0x08: 0x0808, 0x98: 2 },
  hd66787: { 0x08: 0x0808, 0x0d: 0x1000 },
  tls8103: { 0x25: 0x3f, 0xb0: 0x83, 0xb5: 0x80, 0xc5: 1, 0xc7: 0x7f },
};

const IN_NO_MAP = "fosc readDummies vci1 noC22 MT gamma VLCD VREF VOUT byteOrder DCON AMPON";

function fieldsOf(id: string) {
  return Object.entries(MAPS[id]).flatMap(([register, row]) =>
    row.split(", ").map((field) => {
      const [name, bits, , ...codes] = field.split(" ");
      const [high, low = high] = bits.split("-").map(Number);
      const barred = codes.flatMap((code) => {
        const [first, last = first] = code.split("..").map(Number);
        return range(first, last);
      });
      return { name, register: parseInt(register, 16), low, top: (2 << (high - low)) - 1, barred };
    }),
  );
}

/** What a register holds once the display is lit. */
function held(chip: Chip, fields: object, register: number, wide: boolean) {
  const registers = { ...RESETS[chip.id] };
  for (const [first, ...values] of startUp(chip, fields)) {
    if (chip.id === "nju6815") {
      for (const byte of values) registers[((first & 15) << 4) | (byte >> 4)] = byte & 15;
    } else if (values.length) {
      registers[first] = values.reduce((sum, value, at) => sum | (value << (8 * at)));
    }
  }
  return (registers[register] ?? 0) | (wide ? registers[register + 1] << 4 : 0);
}

describe.each([r61503b, hd66787, hx8310a, nju6815, tls8103] as Chip[])("$id", (chip) => {
  const fields = fieldsOf(chip.id);
  const isNju = chip.id === "nju6815";

  it("has the table's fields and no others", () => {
    const others = chip.fieldNames.filter((name) => !IN_NO_MAP.split(" ").includes(name));
    expect(others.sort()).toEqual(fields.map(({ name }) => name).sort());
  });

  it.each(fields)("puts $name in its bits", ({ name, register, low, top, barred }) => {
    const wide = isNju && top > 15;
    const others = held(chip, {}, register, wide) & ~(top << low);
    // Otherwise DV would follow, and six times 3.3 V would be refused as it is given.
    const beside = isNju ? { DCON: 0, AMPON: 0 } : {};
    const codes = top > 63 ? [0, 1, 0x55 & top, top - 0x55, top] : range(0, top);
    for (const code of [...codes, top + 1]) {
      const profile = { ...beside, [name]: code };
      if (code > top || barred.includes(code)) {
        expect(
          codeOf(() => tuned(chip, profile)),
          `${code}`,
        ).toBe("bad-option");
      } else expect(held(chip, profile, register, wide), `${code}`).toBe(others | (code << low));
    }
  });
});
