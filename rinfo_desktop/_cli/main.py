"""The `rinfo` command. Each subcommand is imported only when it is run."""

import gettext
import io
import multiprocessing
import os
import sys
from importlib import import_module

import click

from rinfo_desktop import __version__
from rinfo_desktop._cli.wildcards import expand
from rinfo_desktop._errors import RinfoError
from rinfo_desktop._language import LOCALE, language, tr
from rinfo_desktop._workspace.error_log import log_unexpected

_COMMANDS = {
    "init": "init:init",
    "add": "records:add",
    "discard": "records:discard",
    "list": "records:list_records",
    "show": "records:show",
    "publish": "publishing:publish",
    "withdraw": "publishing:withdraw",
    "rebuild": "publishing:rebuild",
    "uri": "records:uri",
    "cite": "cite:cite",
    "read-pdf": "read_pdf:read_pdf",
    "text": "text:text",
    "search": "text:search",
    "consolidate": "text:consolidate",
    "check": "check:check",
    "upload": "upload:upload",
    "import": "importing:import_sources",
    "export": "export:export",
    "register": "register:register",
    "backup": "backups:backup",
    "restore": "backups:restore",
    "verify": "backups:verify",
    "read-text": "read_text:read_text",
    "move": "location:move",
    "recover": "location:recover",
    "ecli": "ecli:ecli",
}
# In these, * and ? belong to the text.
_TAKE_TEXT = ("cite", "search", "ecli")


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _COMMANDS:
            return None
        module, name = _COMMANDS[cmd_name].split(":")
        command: click.Command = getattr(import_module(f"rinfo_desktop._cli.{module}"), name)
        return command

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        name, command, words = super().resolve_command(ctx, args)
        if sys.platform == "win32" and name not in _TAKE_TEXT:
            words = [expanded for word in words for expanded in expand(word)]
        return name, command, words

    def invoke(self, ctx: click.Context) -> object:
        try:
            return super().invoke(ctx)
        except RinfoError as error:
            click.echo(error, err=True)
            ctx.exit(1)


@click.group(
    cls=_Commands,
    context_settings={"help_option_names": ["-h", "--help"]},
    help=tr("Publish regulations and guiding decisions as an rinfo feed."),
)
@click.version_option(__version__, prog_name="Rinfo Desktop", help=tr("Show the version and exit."))
def rinfo() -> None:
    pass


def _translate_click() -> None:
    """Translate click's own messages, which use gettext's default domain and the environment's language."""
    os.environ["LANGUAGE"] = language()
    gettext.bindtextdomain("click", LOCALE)
    gettext.textdomain("click")


def main() -> None:
    multiprocessing.freeze_support()
    # Redirected output would otherwise get the console's code page on Windows.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    _translate_click()
    try:
        rinfo(prog_name="rinfo", windows_expand_args=False)
    except Exception as error:
        click.echo(log_unexpected(error), err=True)
        sys.exit(1)
