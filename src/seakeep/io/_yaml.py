"""YAML as plain lists, mappings and text that know their line. Nothing is constructed, and its size is bounded."""

from typing import Any, NamedTuple

from seakeep._errors import require
from seakeep.io._source import Source

DEEPEST = 40
MOST_REPEATED = 1_000_000


class Node(NamedTuple):
    """`content` is a str, a list of nodes, or a dict of them by lower-case key."""

    content: Any
    line: int


def documents(source: Source) -> list[Node]:
    yaml = require("yaml", "io")
    top: list[Node] = []
    # For each open collection: its items, its start, and the count of nodes before it.
    stack: list[tuple[list[Node], Any, int]] = [(top, None, 0)]
    anchors: dict[str, tuple[Node, int]] = {}
    count = repeated = 0
    try:
        for event in yaml.parse(source.text, getattr(yaml, "CBaseLoader", yaml.BaseLoader)):
            line, before = event.start_mark.line + 1, count
            if isinstance(event, yaml.ScalarEvent):
                node, count = Node(event.value.strip(), line), count + 1
            elif isinstance(event, yaml.CollectionStartEvent):
                if len(stack) > DEEPEST:
                    raise source.error(f"is nested deeper than the limit of {DEEPEST}", line)
                stack.append(([], event, count))
                count += 1
                continue
            elif isinstance(event, yaml.CollectionEndEvent):
                items, event, before = stack.pop()
                pairs = zip(items[::2], items[1::2], strict=False)
                mapping = isinstance(event, yaml.MappingStartEvent)
                content = (
                    {key.content.strip().lower(): item for key, item in pairs if isinstance(key.content, str)}
                    if mapping
                    else items
                )
                node = Node(content, event.start_mark.line + 1)
            elif isinstance(event, yaml.AliasEvent):
                if event.anchor not in anchors:
                    raise source.error(f"the alias {event.anchor!r} has no anchor before it", line)
                node, size = anchors[event.anchor]
                count, repeated = count + size, repeated + size
                if repeated > MOST_REPEATED:
                    raise source.error(
                        f"its aliases repeat more than the limit of {MOST_REPEATED:,} values", line
                    )
            else:
                continue
            if event.anchor:
                anchors[event.anchor] = node, count - before
            stack[-1][0].append(node)
    except yaml.YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        raise source.error(
            f"is not valid YAML: {getattr(error, 'problem', None) or error}", mark.line + 1 if mark else 1
        ) from None
    return top
