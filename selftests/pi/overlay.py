# SPDX-License-Identifier: GPL-2.0
"""Apply an overlay with parameters, as the Raspberry Pi's firmware does.

Raspberry Pi's dtmerge does the work where it is installed. Debian has no
package of it, so the rest of this file covers what the shipped overlays use.
"""
from __future__ import annotations

import re
import shutil
import subprocess
import tempfile
from dataclasses import dataclass, field
from pathlib import Path
from typing import Iterator

import libfdt

OVERRIDE = re.compile(r"([^:?={]+)([:?]?)(\d*)(?:=(.*)|\{(.*)\})?")


@dataclass
class Node:
    name: str
    props: dict[str, bytes] = field(default_factory=dict)
    children: list[Node] = field(default_factory=list)

    def walk(self) -> Iterator[Node]:
        yield self
        for child in self.children:
            yield from child.walk()

    def at(self, path: str) -> Node:
        """The node at a path, which is made if it is missing."""
        name, _, rest = path.strip("/").partition("/")
        if not name:
            return self
        if all(child.name != name for child in self.children):
            self.children.append(Node(name))
        return next(c for c in self.children if c.name == name).at(rest)

    def by_phandle(self, phandle: bytes) -> Node | None:
        return next((n for n in self.walk() if n.props.get("phandle") == phandle), None)

    def last_phandle(self) -> int:
        return max(number(n.props.get("phandle", b"")) for n in self.walk())

    def patch(self, prop: str, offset: int, value: bytes) -> None:
        old = self.props.get(prop, b"").ljust(offset, b"\0")
        self.props[prop] = old[:offset] + value + old[offset + len(value):]


def cell(value: int) -> bytes:
    return value.to_bytes(4, "big")


def number(data: bytes) -> int:
    return int.from_bytes(data, "big")


def string(text: str) -> bytes:
    return text.encode() + b"\0"


def text(data: bytes) -> str:
    return data.rstrip(b"\0").decode()


def load(path: Path) -> Node:
    fdt = libfdt.Fdt(path.read_bytes())

    def read(offset: int) -> Node:
        node = Node(fdt.get_name(offset))
        at = fdt.first_property_offset(offset, libfdt.QUIET_NOTFOUND)
        while at >= 0:
            prop = fdt.get_property_by_offset(at)
            node.props[prop.name] = bytes(prop)
            at = fdt.next_property_offset(at, libfdt.QUIET_NOTFOUND)
        at = fdt.first_subnode(offset, libfdt.QUIET_NOTFOUND)
        while at >= 0:
            node.children.append(read(at))
            at = fdt.next_subnode(at, libfdt.QUIET_NOTFOUND)
        return node

    return read(0)


def save(root: Node, path: Path) -> None:
    out = libfdt.FdtSw(1 << 20)
    out.add_reservemap_entry(0, 0x1000)  # where the Pi's other cores wait
    out.finish_reservemap()

    def write(node: Node) -> None:
        with out.add_node(node.name):
            for name, value in node.props.items():
                out.property(name, value)
            for child in node.children:
                write(child)

    write(root)
    fdt = out.as_fdt()
    fdt.pack()
    path.write_bytes(fdt.as_bytearray())


def resolve_phandles(base: Node, overlay: Node) -> None:
    delta = base.last_phandle()

    def shift(node: Node, prop: str, at: int) -> None:
        node.patch(prop, at, cell(number(node.props[prop][at:at + 4]) + delta))

    def shift_references(node: Node, fixups: Node) -> None:
        for prop, offsets in fixups.props.items():
            for i in range(0, len(offsets), 4):
                shift(node, prop, number(offsets[i:i + 4]))
        for child in fixups.children:
            shift_references(node.at(child.name), child)

    for node in overlay.walk():
        if "phandle" in node.props:
            shift(node, "phandle", 0)
    shift_references(overlay, overlay.at("__local_fixups__"))
    for label, uses in overlay.at("__fixups__").props.items():
        phandle = base.at(text(base.at("__symbols__").props[label])).props["phandle"]
        for use in text(uses).split("\0"):
            path, prop, offset = use.split(":")
            overlay.at(path).patch(prop, int(offset), phandle)


def integer(value: str) -> int:
    words = {"true": 1, "on": 1, "yes": 1, "false": 0, "off": 0, "no": 0}
    return words[value] if value in words else int(value, 0)


def override(node: Node, rule: str, value: str) -> None:
    match = OVERRIDE.fullmatch(rule)
    assert match, rule
    prop, kind, offset, literal, table = match.groups()
    if table:
        value = dict(pair.split("=") for pair in table.split(","))[value]
    value = literal or value

    if prop == "name":
        node.name = value
    elif not kind:
        node.props[prop] = value.encode().decode("unicode_escape").encode("latin-1") + b"\0"
    elif kind == "?" and integer(value):
        node.props[prop] = b""
    elif kind == "?":
        node.props.pop(prop, None)
    elif prop != "reg" or prop in node.props:
        node.patch(prop, int(offset), cell(integer(value)))
    if prop == "reg":
        node.name = f"{node.name.partition('@')[0]}@{integer(value):x}"


def set_parameter(overlay: Node, parameter: str) -> None:
    name, equals, value = parameter.partition("=")
    value = value if equals else "true"
    rules = overlay.at("__overrides__").props[name]
    for phandle, rule in re.findall(rb"(....)([^\0]*)\0", rules, re.DOTALL):
        node = overlay.by_phandle(phandle)
        if node:
            override(node, rule.decode(), value)
            continue
        for sign, fragment in re.findall(r"(.)(\d+)", rule.decode()):
            active = sign == "+" or (sign != "-" and bool(integer(value)) == (sign == "="))
            body = overlay.at(f"fragment@{fragment}").children[0]
            body.name = "__overlay__" if active else "__dormant__"


def merge(target: Node, source: Node, top: bool = True) -> None:
    target.props.update((k, v) for k, v in source.props.items() if k != "phandle" or not top)
    for child in source.children:
        merge(target.at(child.name), child, False)


def apply_here(base: Node, dtbo: Path, parameters: list[str]) -> Node:
    overlay = load(dtbo)
    resolve_phandles(base, overlay)
    for parameter in parameters:
        set_parameter(overlay, parameter)

    bodies = [(f, f.children[0]) for f in overlay.children
              if f.name.startswith("fragment@") and f.children[0].name == "__overlay__"]
    # Fragments that change the overlay itself go first.
    for tree in (overlay, base):
        for fragment, body in bodies:
            if "target" in fragment.props:
                if target := tree.by_phandle(fragment.props["target"]):
                    merge(target, body)
                    fragment.props["target"] = cell(0)
            elif tree is base:
                alias, _, rest = text(fragment.props["target-path"]).partition("/")
                start = text(base.at("aliases").props[alias]) if alias else ""
                merge(base.at(f"{start}/{rest}"), body)
    return base


def apply(base: Node, dtbo: Path, parameters: list[str]) -> Node:
    if not shutil.which("dtmerge"):
        return apply_here(base, dtbo, parameters)
    with tempfile.TemporaryDirectory() as folder:
        tree = Path(folder, "tree.dtb")
        save(base, tree)
        subprocess.run(["dtmerge", str(tree), str(tree), str(dtbo), *parameters], check=True)
        return load(tree)
