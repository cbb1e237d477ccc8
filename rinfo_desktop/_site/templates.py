"""The site's templates. An agency's own are sandboxed, and one that fails gives way to the standard."""

import traceback
from collections.abc import Mapping
from functools import cache, lru_cache
from typing import Any

from jinja2 import Environment, FunctionLoader, StrictUndefined, TemplateSyntaxError
from jinja2.sandbox import ImmutableSandboxedEnvironment

from rinfo_desktop._bundled import RESOURCES
from rinfo_desktop._formats.record_json import to_json
from rinfo_desktop._language import tr
from rinfo_desktop._model.word_forms import ENDINGS
from rinfo_desktop._site.look import TEMPLATES, Look, palette
from rinfo_desktop._site.text_search import BEGINNINGS, PROBES
from rinfo_desktop._workspace.file_store import md5_of

SITE = RESOURCES / "site"
_STANDARD = "standard/"


class _Environment(Environment):
    def getattr(self, obj: Any, attribute: str) -> Any:
        """Look in a dictionary first, which Jinja would do only after a slow exception."""
        if type(obj) is dict and attribute in obj:
            return obj[attribute]
        return super().getattr(obj, attribute)


class _Sandbox(_Environment, ImmutableSandboxedEnvironment):
    pass


@cache
def _standard_templates() -> dict[str, str]:
    return {path.name: path.read_text("utf-8") for path in sorted((SITE / TEMPLATES).iterdir())}


@cache
def script() -> bytes:
    rules = to_json({"endings": ENDINGS, "beginnings": BEGINNINGS, "probes": PROBES})
    words, search = ((SITE / name).read_text("utf-8") for name in ("words.js", "search.js"))
    return (words.replace("RULES", rules) + search).encode()


@cache
def standard_fingerprint() -> str:
    return md5_of(repr(_standard_templates()).encode() + script())


@lru_cache(maxsize=4)
def _environment(own: tuple[tuple[str, str], ...]) -> _Environment:
    standard = _standard_templates()
    sources = standard | {_STANDARD + name: text for name, text in standard.items()} | dict(own)
    own_names = {name: f"{TEMPLATES}/{name}" for name, _ in own}
    environment = (_Sandbox if own else _Environment)(
        loader=FunctionLoader(
            lambda name: (sources[name], own_names.get(name), None) if name in sources else None
        ),
        autoescape=lambda name: not (name or "").endswith(".css"),
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        auto_reload=False,
    )
    # They would make a page differ from one writing to the next.
    del environment.filters["random"], environment.globals["lipsum"]
    return environment


def _fault(where: str, line: int | None, reason: object) -> str:
    return tr(
        "{file}, line {line}: {reason}. The standard template is used until it is mended.",
        file=where,
        line=line or 1,
        reason=str(reason).rstrip("."),
    )


@lru_cache(maxsize=64)
def _syntax_error(source: str) -> tuple[int, str] | None:
    try:
        _environment(()).compile(source)
    except (TemplateSyntaxError, RecursionError, SyntaxError) as error:
        return getattr(error, "lineno", 1), getattr(error, "message", None) or str(error)
    return None


class Renderer:
    def __init__(self, look: Look) -> None:
        self.faults: dict[str, str] = {}
        for name, source in look.templates:
            if error := _syntax_error(source):
                self.faults[name] = _fault(f"{TEMPLATES}/{name}", *error)
        self._own = tuple(template for template in look.templates if template[0] not in self.faults)
        self._environment = _environment(self._own)
        shown = ("name", "agency", "email", "website", "base_url", "has_register", "logo_path")
        self._site: dict[str, object] = {name: getattr(look, name) for name in shown}
        self._site["colours"] = palette(look.colour)
        self.style = self.render("style.css", {})
        self._site["version"] = md5_of(self.style + script())[:8]

    def render(self, name: str, values: Mapping[str, object]) -> bytes:
        try:
            return self._environment.get_template(name).render(values, site=self._site).encode()
        except Exception as error:  # a template can raise anything
            if not self._own:
                raise
            frames = traceback.extract_tb(error.__traceback__)
            own = [(f.filename, f.lineno) for f in frames if f.filename.startswith(f"{TEMPLATES}/")]
            where, line = own[-1] if own else (f"{TEMPLATES}/{self._own[0][0]}", 1)
            self.faults.setdefault(where, _fault(where, line, error))
        return _environment(()).get_template(name).render(values, site=self._site).encode()

    def page(self, name: str, path: str, values: Mapping[str, object]) -> bytes:
        """Render a page with relative links, so that the site works in any folder and from the disk."""
        return self.render(name, {**values, "path": path, "root": "../" * path.count("/")})
