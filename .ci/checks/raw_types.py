"""Random TTCN-3 types that mix the RAW attributes, and values of them.

Every type can be decoded without knowing where it ends, so later types are built from earlier ones.
docs/raw.md lists the combinations that are left out because Titan gets them wrong.
"""

import random
from collections.abc import Callable
from dataclasses import dataclass, field, replace

Maker = Callable[[], str]
STRINGS = {"bitstring": 1, "hexstring": 4, "octetstring": 8, "charstring": 8}


@dataclass(frozen=True)
class Use:
    """A type, with the attributes to write where it is used."""

    type: str
    value: Maker
    attributes: tuple[str, ...] = ()
    depth: int = 0

    def having(self, *attributes: str) -> "Use":
        return replace(self, attributes=self.attributes + attributes)


@dataclass
class Structure:
    """A record, set or union in the making."""

    fields: list[tuple[Use, bool]] = field(default_factory=list)
    attributes: list[str] = field(default_factory=list)

    def name(self, ahead: int = 0) -> str:
        return f"f{len(self.fields) + ahead}"

    def add(self, use: Use, optional: bool = False) -> str:
        self.fields.append((use, optional))
        return self.name(-1)


class Generator:
    def __init__(self, seed: int) -> None:
        self.random = random.Random(seed)
        self.definitions: list[str] = []
        self.types: list[Use] = []
        # Fields that share an octet have one FIELDORDER, so the types come in two families.
        self.order = "lsb"
        self.families: dict[str, list[Use]] = {"lsb": [], "msb": []}

    def grow(self, count: int) -> None:
        for order in self.families:
            self.order = order
            self.across_an_octet()
            self.nested_padding()
            self.utf16()
        kinds = [self.record] * 8 + [self.synonym] * 3
        kinds += [
            self.tagged_union,
            self.tagged_set,
            self.extended,
            self.extended,
            self.grouped,
            self.indexed,
            self.pointed,
            self.with_intx,
            self.measured_set,
        ]
        while len(self.types) < count:
            self.order = self.random.choice(list(self.families))
            self.random.choice(kinds)()

    def chance(self, share: float) -> bool:
        return self.random.random() < share

    def some(self, *attributes: str, share: float = 0.3) -> tuple[str, ...]:
        return tuple(attribute for attribute in attributes if self.chance(share))

    def variants(self, target: str, attributes: tuple[str, ...]) -> list[str]:
        texts = [", ".join(attributes)] if self.chance(0.5) else list(attributes)
        return [f'variant {target}"{text}"' for text in texts if attributes]

    def define(self, form: str, use: Use, inner: list[str], reusable: bool = True) -> Use:
        """`form` has NAME where the name goes."""
        name = f"T{len(self.definitions)}"
        variants = self.variants("", (*use.attributes, f"FIELDORDER({self.order})")) + inner
        self.definitions.append(
            f"type {form.replace('NAME', name)} with {{ {'; '.join(variants)} }}"
        )
        named = Use(name, use.value, depth=use.depth)
        self.types.append(named)
        if reusable and use.depth < 3:
            self.families[self.order].append(named)
        return named

    def finish(self, kind: str, structure: Structure, reusable: bool = True) -> Use:
        fields = [
            (f"f{index}", use, optional) for index, (use, optional) in enumerate(structure.fields)
        ]

        def value() -> str:
            chosen = [self.random.choice(fields)] if kind == "union" else fields
            parts = (
                f"{name} := {'omit' if optional and self.chance(0.4) else use.value()}"
                for name, use, optional in chosen
            )
            return "{ " + ", ".join(parts) + " }"

        # A union does not pass its FIELDORDER on.
        own = (f"FIELDORDER({self.order})",) if kind == "union" else ()
        inner = [
            text
            for name, use, _ in fields
            for text in self.variants(f"({name}) ", use.attributes + own)
        ]
        listed = ", ".join(
            f"{use.type} {name}{' optional' * optional}" for name, use, optional in fields
        )
        whole = Use(
            "", value, tuple(structure.attributes), 1 + max(use.depth for _, use, _ in fields)
        )
        return self.define(f"{kind} NAME {{ {listed} }}", whole, inner, reusable)

    # Simple types

    def orders(self) -> tuple[str, ...]:
        in_octet = self.random.choice(["BITORDER(msb)", "BITORDERINOCTET(msb)"])
        return self.some("BYTEORDER(last)", in_octet, "BITORDERINFIELD(msb)")

    def padding(self, share: float = 0.15, before: bool = True) -> tuple[str, ...]:
        octets = ["yes", "octet", "word16", "dword32"]
        units = [*octets, "nibble", "3", "12"]
        end = self.random.choice(units if self.order == "msb" else octets)
        pads = self.some(f"PADDING({end})", share=share)
        pads += self.some(f"PREPADDING({self.random.choice(units)})", share=share * before)
        pattern = f"PADDING_PATTERN({self.literal('bitstring', 1, 9)})"
        return pads and pads + self.some(pattern, share=0.5)

    def literal(self, kind: str, least: int, most: int) -> str:
        length = self.random.randint(least, most)
        if kind == "charstring":
            return '"' + "".join(self.random.choices("abcXYZ019 ~", k=length)) + '"'
        digits = self.random.choices(
            "01" if kind == "bitstring" else "0123456789ABCDEF",
            k=length * (2 if kind == "octetstring" else 1),
        )
        return f"'{''.join(digits)}'{kind[0].upper()}"

    def number(self, bits: int, least: int = 0, most: int | None = None) -> Use:
        top = 2**bits - 1 if most is None else most

        def value() -> str:
            return str(
                self.random.choice([least, top])
                if self.chance(0.15)
                else self.random.randint(least, top)
            )

        return Use("integer", value, (f"FIELDLENGTH({bits})",))

    def integer(self) -> Use:
        bits = self.random.choice([self.random.randint(2, 30)] * 4 + [8, 16, 32, 40, 64, 72])
        half = 2 ** (bits - 1)
        plain, signed = self.number(bits), self.number(bits, 1 - half, half - 1)
        complement = signed if bits % 8 == 0 else self.number(bits, 0, half - 1)
        return self.random.choice(
            [
                plain,
                plain,
                signed.having("COMP(signbit)"),
                complement.having("COMP(2scompl)"),
                replace(plain, attributes=(f"unsigned {bits} bit",)),
                replace(signed, attributes=(f"{bits} bit",)),
            ]
        ).having(*self.orders())

    def string(self, kind: str, least: int, most: int) -> Use:
        digits = self.some("HEXORDER(high)") if kind == "hexstring" else ()
        return Use(kind, lambda: self.literal(kind, least, most), digits or self.orders())

    def fixed_string(self) -> Use:
        kind = self.random.choice(list(STRINGS))
        length = self.random.randint(1, 20 if kind == "bitstring" else 9)
        if self.chance(0.25) and (kind, self.order) != ("bitstring", "msb"):
            short = Use(
                kind,
                lambda: self.literal(kind, 1, length),
                self.some("ALIGN(left)", "ALIGN(right)"),
            )
            return short.having(f"FIELDLENGTH({length})")
        size = self.random.choice(
            [f"FIELDLENGTH({length})"] * 3 + [f"{length * STRINGS[kind]} bit"]
        )
        return self.string(kind, length, length).having(size)

    def enumerated(self) -> Use:
        numbers = self.random.sample(
            range(self.random.choice([4, 4, 20, 300])), self.random.randint(2, 4)
        )
        names = [f"e{len(self.definitions)}_{number}" for number in numbers]
        listed = ", ".join(f"{name}({number})" for name, number in zip(names, numbers, strict=True))
        use = Use(
            "", lambda: self.random.choice(names), self.orders() + self.some("FIELDLENGTH(11)")
        )
        return self.define(f"enumerated NAME {{ {listed} }}", use, [])

    def rare(self) -> Use:
        return self.random.choice(
            [
                Use(
                    "boolean",
                    lambda: self.random.choice(["true", "false"]),
                    self.some("FIELDLENGTH(3)"),
                ),
                Use(
                    "float",
                    lambda: str(self.random.randint(-9999, 9999) / 8),
                    self.some("FORMAT(IEEE754 float)", share=0.5) + self.orders(),
                ),
                Use(
                    "charstring",
                    lambda: self.literal("charstring", 0, 5),
                    ("FIELDLENGTH(null_terminated)",),
                ),
            ]
        )

    def simple(self) -> Use:
        return self.random.choice([self.integer] * 3 + [self.fixed_string] * 3 + [self.rare])()

    def any(self) -> Use:
        family = self.families[self.order]
        if family and self.chance(0.3):
            # A type with extension bits relies on its own PREPADDING.
            return self.random.choice(family).having(*self.padding(before=False))
        return self.simple().having(*self.padding())

    def synonym(self) -> Use:
        if self.chance(0.25):
            return self.enumerated()
        if self.chance(0.2):
            count = self.random.randint(1, 3)
            return self.list_of(self.any(), count, count, f"FIELDLENGTH({count})")
        if self.chance(0.15):
            kind, length = self.random.choice(list(STRINGS)), self.random.randint(1, 4)
            return self.define(
                f"{kind} NAME length({length})", self.string(kind, length, length), []
            )
        use = self.any()
        return self.define(f"{use.type} NAME", use, [])

    def list_of(self, element: Use, least: int, most: int, *attributes: str) -> Use:
        def value() -> str:
            return (
                "{ "
                + ", ".join(element.value() for _ in range(self.random.randint(least, most)))
                + " }"
            )

        inner = self.variants("([-]) ", (*element.attributes, f"FIELDORDER({self.order})"))
        form = f"{self.random.choice(['record', 'set'])} of {element.type} NAME"
        named = self.define(
            form, Use("", value, attributes, element.depth + 1), inner, bool(attributes)
        )
        if not attributes:
            # By itself it would take the unused bits of its last octet for more elements.
            self.types.remove(named)
        return named

    # Records

    def across_an_octet(self) -> None:
        signed = self.number(5, -15, 15).having("COMP(2scompl)")
        for kind in (signed, self.string("bitstring", 5, 5).having("FIELDLENGTH(5)")):
            for order in ("first", "last"):
                fields = (self.number(6), kind.having(f"BYTEORDER({order})"), self.number(5))
                self.finish("record", Structure([(use, False) for use in fields]))

    def nested_padding(self) -> None:
        inner = self.number(3)
        for padding in ("PADDING(yes)", "PREPADDING(nibble), PADDING(word16)", "PADDING(dword32)"):
            fields = [(self.number(5), False), (inner, False), (self.number(2), False)]
            inner = self.finish("record", Structure(fields, [padding, "PADDING_PATTERN('110'B)"]))

    def record(self) -> Use:
        record = Structure(attributes=list(self.padding(0.25)))
        if record.attributes and self.chance(0.4):
            record.attributes.append("PADDALL")
        pieces: list[Callable[[Structure], object]] = [lambda record: record.add(self.any())] * 6
        pieces += [
            self.measured,
            self.measured,
            self.counted,
            self.crosstagged,
            self.announced,
            self.tagged,
        ]
        for piece in self.random.choices(pieces, k=self.random.randint(2, 4)):
            piece(record)
        return self.finish("record", record)

    def length(self, bits: int) -> Use:
        """A field for a length, whose own value does not count."""
        return self.number(bits, 0, 3).having(*self.orders())

    def indexed(self) -> Use:
        record = Structure()
        if self.chance(0.5):
            holder = self.finish(
                "record", Structure([(self.number(3), False), (self.length(7), False)])
            )
            record.add(holder.having("LENGTHINDEX(f1)", "LENGTHTO(f1) + 1"))
        else:
            forms = Structure([(self.length(7), False), (self.length(15), False)])
            holder = self.finish("union", forms, reusable=False)
            record.add(self.number(1))
            record.add(holder.having("CROSSTAG(f0, f0 = 0; f1, f0 = 1)", "LENGTHTO(f2)"))
        record.add(self.string("octetstring", 0, 5))
        record.add(self.number(1).having("CSN.1 L/H"))
        record.add(self.simple())
        return self.finish("record", record, reusable=False)

    def measured(self, record: Structure) -> None:
        kind = self.random.choice(list(STRINGS))
        covered = [record.name(1)]
        body = [(self.string(kind, 1, 6), False)]
        unit = {1: "bits", 4: "nibble", 8: "octets"}[STRINGS[kind]]
        if "PADDALL" in record.attributes:
            body, unit = [(self.any(), False)], "bits"
        elif self.chance(0.5):
            ends: list[Callable[[], tuple[Use, bool]]] = [
                lambda: body[0],
                lambda: (self.simple(), True),
                lambda: (self.list_of(self.simple(), 0, 3), False),
            ]
            last = self.random.choice(ends)()
            body, unit = [(self.any(), False), last], "bits"
            covered = [*self.some(record.name()), record.name(1), record.name(2)]
        offset = self.random.choice(["", "", " + 2", "-1"])
        bits = 16 if unit == "bits" else self.random.randint(4, 9)
        record.add(
            self.length(bits).having(f"LENGTHTO({', '.join(covered)}){offset}", f"UNIT({unit})")
        )
        record.fields += body

    def counted(self, record: Structure) -> None:
        record.add(self.length(4).having(f"LENGTHTO({record.name(1)})", "UNIT(elements)"))
        record.add(self.list_of(self.any(), 0, 3))

    def key(self) -> tuple[Use, list[str]]:
        """A field, and four of its values."""
        kind = self.random.choice(["integer", "integer", "octetstring", "bitstring"])
        numbers = self.random.sample(range(8), 4)
        spell = {"integer": "{}", "octetstring": "'{:02X}'O", "bitstring": "'{:03b}'B"}[kind].format
        size = {"integer": self.random.randint(3, 9), "octetstring": 1, "bitstring": 3}[kind]
        values = [spell(number) for number in numbers]
        return Use(kind, lambda: self.random.choice(values), (f"FIELDLENGTH({size})",)), values

    def crosstagged(self, record: Structure) -> None:
        (key, values), name = self.key(), record.name()
        union = self.finish(
            "union", Structure([(self.any(), False) for _ in range(3)]), reusable=False
        )
        # By itself it would be decoded as its first alternative.
        self.types.remove(union)
        last = self.random.choice([f"{name} = {values[3]}", "OTHERWISE"])
        if last == "OTHERWISE":
            key = replace(key, value=lambda: values[3])
        choices = f"f0, {name} = {values[0]}; f1, {{{name} = {values[1]}, {name} = {values[2]}}}; f2, {last}"
        record.add(key)
        record.add(union.having(f"CROSSTAG({choices})"))

    def announced(self, record: Structure) -> None:
        key, values = self.key()
        name = record.add(replace(key, value=lambda: values[3]))
        keys = ", ".join(f"{name} = {value}" for value in values[: self.random.randint(1, 2)])
        record.add(self.any().having(f"PRESENCE({keys})"), optional=True)

    def element(self, key: Use, *attributes: str) -> Use:
        """A record that starts with a key."""
        return self.finish(
            "record", Structure([(key, False), (self.any(), False)], list(attributes))
        )

    def tagged(self, record: Structure) -> None:
        if any(it.startswith(("PADDALL", "TAG")) for it in record.attributes):
            return self.announced(record)
        key, values = self.key()
        if self.chance(0.5):
            record.add(self.element(key, f"PRESENCE(f0 = {values[0]})"), optional=True)
        else:
            record.attributes.append(
                f"TAG({record.add(self.element(key), optional=True)}, f0 = {values[0]})"
            )
        record.add(replace(key, value=lambda: values[1]))
        return None

    def tagged_union(self) -> Use:
        key, values = self.key()
        other = self.element(replace(key, value=lambda: values[3]))
        tags = (
            f"TAG(f0, f0 = {values[0]}; f1, OTHERWISE; f2, {{f0 = {values[1]}, f0 = {values[2]}}})"
        )
        fields = [(use, False) for use in (self.element(key), other, self.element(key))]
        return self.finish("union", Structure(fields, [tags, *self.padding()]))

    def tagged_set(self) -> Use:
        key, values = self.key()
        element = self.element(key)
        repeated = self.list_of(self.element(key, f"PRESENCE(f0 = {values[2]})"), 1, 3)
        fields = [
            (element, True),
            (element, False),
            (repeated.having(*self.some("REPEATABLE(yes)", share=0.6)), True),
        ]
        tags = f"TAG(f0, f0 = {values[0]}; f1, f0 = {values[1]})"
        return self.finish("set", Structure(fields, [tags]), reusable=False)

    def measured_set(self) -> Use:
        fields = Structure()
        fields.add(self.length(8).having("LENGTHTO(f1, f2)"))
        fields.add(self.number(16))
        fields.add(self.string("octetstring", 1, 5))
        return self.finish("set", fields, reusable=False)

    # Pointers, IntX and UTF-16

    def pointed(self) -> Use:
        record, count = Structure(), self.random.randint(1, 3)
        unit = self.some(self.random.choice(["UNIT(bits)", "PTRUNIT(4)"]))
        offset = self.some(self.random.choice(["PTROFFSET(8)", "PTROFFSET(f0)"]), share=0.5)
        for index in range(count):
            record.add(self.length(16).having(f"POINTERTO(f{count + index})", *unit, *offset))
        for index in range(count):
            part = Structure([(self.length(8).having("LENGTHTO(f1)"), False)])
            part.add(self.string("octetstring", 1, 4))
            is_optional = index == count - 1 and offset != ("PTROFFSET(8)",)
            record.add(self.finish("record", part), is_optional)
        return self.finish("record", record, reusable=False)

    def with_intx(self) -> Use:
        top = 2 ** self.random.choice([6, 7, 13, 14, 30, 70])
        sign = self.some("COMP(signbit)", "COMP(2scompl)")[:1]
        number = self.number(0, 1 - top if sign else 0, top)
        intx = self.define("integer NAME", replace(number, attributes=("IntX", *sign)), [], False)
        record = Structure([(self.number(8 if self.order == "lsb" else 4), False), (intx, False)])
        record.add(self.number(8 if self.order == "lsb" else 4))
        return self.finish("record", record, reusable=False)

    def utf16(self) -> None:
        # Titan forgets UTF-16 beside the FIELDORDER that `define` would add.
        name = f"T{len(self.definitions)}"
        self.definitions.append(f'type universal charstring {name} with {{ variant "UTF-16" }}')
        # Titan also forgets it for a value that is only a `charstring`.
        wide = " & char(0, 0, 3, 169)"
        self.types.append(Use(name, lambda: self.literal("charstring", 1, 4) + wide))

    # Extension bits

    def octet(self, record: Structure, optional: bool = False) -> None:
        """An octet whose highest bit is left for extension."""
        if optional:
            record.add(self.number(8), optional=True)
        else:
            fields = [(self.number(7), False), (self.number(1), False)]
            record.fields += fields if self.order == "lsb" else fields[::-1]

    def extended(self) -> Use:
        extension = f"EXTENSION_BIT({self.random.choice(['yes', 'reverse'])})"
        if self.chance(0.3):
            octets = Use("", lambda: self.literal("octetstring", 1, 4), self.some("BITORDER(msb)"))
            return self.define("octetstring NAME", octets.having(extension, "PREPADDING(yes)"), [])
        if self.chance(0.4):
            return self.list_of(self.number(self.random.randint(2, 12)), 1, 4, extension)
        record = Structure(attributes=[extension, "PREPADDING(yes)"])
        self.octet(record)
        self.octet(record, optional=True)
        return self.finish("record", record)

    def grouped(self) -> Use:
        group = f"EXTENSION_BIT_GROUP({self.random.choice(['yes', 'reverse'])}, f0, f2)"
        inner = Structure(attributes=[group, "PREPADDING(yes)"])
        self.octet(inner)
        self.octet(inner, optional=True)
        inner.add(self.number(self.random.randint(1, 8)))
        without = replace(self.finish("record", inner), attributes=("FORCEOMIT(f2)",))
        return self.finish("record", Structure([(without, False)]), reusable=False)
