"""Random TTCN-3 types that mix the TEXT attributes or those of JSON, and values of them.

docs/text.md and docs/json.md list the cases that are left out because sstc differs from Titan.
"""

import random
from collections.abc import Callable

from raw_types import Maker, Use


class TextualGenerator:
    encoding = ""

    def __init__(self, seed: int) -> None:
        self.random = random.Random(seed)
        self.definitions: list[str] = []
        self.types: list[Use] = []

    def leaf(self) -> None:
        raise NotImplementedError

    def structure(self) -> None:
        raise NotImplementedError

    def group(self, count: int) -> str:
        """Makes so many types, and gives their definitions."""
        while len(self.types) < count:
            (self.leaf if len(self.types) < count * 0.4 else self.structure)()
        body = "\n".join(self.definitions)
        return f'group Of{self.encoding} {{\n{body}\n}} with {{ encode "{self.encoding}" }}'

    def some(self, *attributes: str) -> list[str]:
        return [attribute for attribute in attributes if self.random.random() < 0.4]

    def pick(self, *values: str) -> Maker:
        return lambda: self.random.choice(values)

    def text(self, alphabet: list[str], least: int, most: int) -> Maker:
        def value() -> str:
            length = self.random.randint(least, most)
            return '"' + "".join(self.random.choices(alphabet, k=length)) + '"'

        return value

    def enumerators(self) -> list[str]:
        return [f"e{1000 * ord(self.encoding[0]) + len(self.types)}_{n}" for n in range(3)]

    def parts(self, count: int) -> list[Use]:
        return self.random.choices([use for use in self.types if use.depth < 2], k=count)

    def define(self, form: str, value: Maker, attributes: list[str], depth: int = 0) -> None:
        """`form` has NAME where the name goes. An attribute may start with `(field) `."""
        name = f"{self.encoding}{len(self.types)}"
        targets = [it.split(" ", 1) if it[0] == "(" else ["", it] for it in attributes]
        variants = "; ".join(f'variant {target} "{text}"' for target, text in targets)
        self.definitions.append(
            f"type {form.replace('NAME', name)}" + (f" with {{ {variants} }}" if variants else ";")
        )
        self.types.append(Use(name, value, depth=depth))

    def fields(self, kind: str, parts: list[Use], optional: range, attributes: list[str]) -> None:
        def value() -> str:
            every = list(enumerate(parts))
            omitted = [index for index in optional if self.random.random() < 0.4]
            chosen = [self.random.choice(every)] if kind == "union" else every
            texts = (f"f{n} := {'omit' if n in omitted else use.value()}" for n, use in chosen)
            return "{ " + ", ".join(texts) + " }"

        listed = (f"{use.type} f{n}{' optional' * (n in optional)}" for n, use in enumerate(parts))
        depth = 1 + max(use.depth for use in parts)
        self.define(f"{kind} NAME {{ {', '.join(listed)} }}", value, attributes, depth)

    def list_of(self, element: Use, attributes: list[str]) -> None:
        def value() -> str:
            return (
                "{ " + ", ".join(element.value() for _ in range(self.random.randint(0, 3))) + " }"
            )

        form = f"{self.random.choice(['record', 'set'])} of {element.type} NAME"
        self.define(form, value, attributes, element.depth + 1)


class TextGenerator(TextualGenerator):
    encoding = "TEXT"

    def leaf(self) -> None:
        begin, end = self.some("BEGIN('k=', '[kK] #(0,1)=')"), ["END(';')"]
        side = self.random.choice(["left", "right", "center"])
        case = self.random.choice(["upper_case", "lower_case"])
        words, names = self.text(list("abXY"), 1, 5), self.enumerators()
        numbers = self.pick("0", "7", "-12", "4096")
        spelled = f"{names[0]}:'one';{names[1]}:'two', {names[1]}:{{'TWO|2',case_insensitive}}"
        form, value, attributes = self.random.choice(
            [
                ("integer NAME", self.pick("3", "-5", "98765432109876543210987"), end),
                ("integer NAME", numbers, ["TEXT_CODING(length=5;leading0=true)"]),
                ("integer NAME", numbers, ["TEXT_CODING(length=6)"]),
                ("charstring NAME", words, [f"TEXT_CODING(length=6;just={side})"]),
                (
                    "charstring NAME",
                    words,
                    [f"TEXT_CODING(,convert={case},'[a-zA-Z]+')", *end],
                ),
                ("charstring NAME", words, [f"TEXT_CODING(convert={case})", *end]),
                ("charstring NAME", words, ["END(' ', '[ \\t]+')"]),
                ("universal charstring NAME", words, end),
                ("octetstring NAME", self.pick("'00'O", "'CAFE01'O"), end),
                (
                    "boolean NAME",
                    self.pick("true", "false"),
                    ["TEXT_CODING(true:'y';false:'n')"],
                ),
                (
                    f"enumerated NAME {{ {', '.join(names)} }}",
                    self.pick(*names),
                    [f"TEXT_CODING({spelled})"],
                ),
            ]
        )
        self.define(form, value, begin + attributes)

    def is_spelled(self, use: Use) -> bool:
        starts = (f"type boolean {use.type} ", f"type enumerated {use.type} ")
        return any(definition.startswith(starts) for definition in self.definitions)

    def structure(self) -> None:
        number, kind = (
            len(self.types),
            self.random.choice(["record", "set", "union", "list"]),
        )
        around = [f"BEGIN('<{number}:')", f"END(':{number}>')"]
        tokens = around + [f"SEPARATOR('{self.random.choice(',/&')}')"] * (kind != "union")
        # A string without a token of its own ends at one of those around it.
        bare = Use("charstring", self.text(list("abXY"), 1, 5))
        parts = [*self.parts(2), bare]
        if kind == "list":
            return self.list_of(self.random.choice(parts), tokens)
        # Titan's compiler crashes on an attribute for a field whose type spells its values.
        keyed = [n for n, use in enumerate(parts) if not self.is_spelled(use)]
        keys = [f"(f{n}) BEGIN('{n}=', '{n}=')" for n in keyed if n < 2 or kind != "record"]
        return self.fields(kind, parts, range(1, 1 if kind == "union" else 2), tokens + keys)


class JsonGenerator(TextualGenerator):
    encoding = "JSON"

    def leaf(self) -> None:
        names, texts = (
            self.enumerators(),
            self.text(["a", "Z", " ", "/", "\\t", '\\"'], 0, 5),
        )
        enumerated = f"enumerated NAME {{ {', '.join(names)} }}"
        leaves: list[tuple[str, Maker, list[str]]] = [
            ("integer NAME", self.pick("0", "-17", "98765432109876543210987"), []),
            (
                "float NAME",
                self.pick("0.0", "-2.5", "1.25E12", "3.0E17", "infinity"),
                [],
            ),
            ("boolean NAME", self.pick("true", "false"), []),
            ("bitstring NAME", self.pick("''B", "'011'B"), []),
            ("hexstring NAME", self.pick("'A'H", "'0F3'H"), []),
            ("octetstring NAME", self.pick("''O", "'CAFE'O"), []),
            ("charstring NAME", texts, []),
            ("charstring NAME", texts, ["escape as usi"]),
            ("universal charstring NAME", texts, ["escape as transparent"]),
            (enumerated, self.pick(*names), [f"text '{names[0]}' as 'first one'"]),
            (enumerated, self.pick(*names), ["JSON:as number"]),
        ]
        self.define(*leaves[len(self.types) % len(leaves)])

    def structure(self) -> None:
        kinds: list[Callable[[], None]] = [self.record] * 3 + [
            self.union,
            self.map,
            self.chosen,
        ]
        kinds.append(lambda: self.list_of(self.parts(1)[0], []))
        self.random.choice(kinds)()

    def record(self) -> None:
        parts = [*self.parts(2), Use("integer", self.pick("1", "2"))]
        default = self.random.choice(["(f2) JSON:default(5)", "(f2) default (6)"])
        attributes = self.some("(f0) name as 'a b'", "(f1) JSON:omit as null", default)
        self.fields(self.random.choice(["record", "set"]), parts, range(1, 3), attributes)

    def union(self) -> None:
        attributes = self.some("(f1) JSON:name as other", "JSON:as value")
        self.fields(
            "union",
            [Use("integer", self.pick("4")), *self.parts(1)],
            range(0),
            attributes,
        )

    def map(self) -> None:
        key = Use("universal charstring", self.text(list("abc"), 1, 3))
        self.fields("record", [key, *self.parts(1)], range(1, 2), [])
        self.list_of(self.types[-1], ["as map"])

    def chosen(self) -> None:
        numbers = [Use("integer", self.pick("1", "2"))] * 2
        self.fields("union", numbers, range(0), [])
        rules = "(f1) chosen (f1, f0 = 1; f0, otherwise)"
        self.fields("record", [numbers[0], self.types[-1]], range(0), [rules])
