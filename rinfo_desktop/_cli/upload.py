"""`rinfo upload`."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import TypeVar

import click

from rinfo_desktop._cli.common import is_at_terminal, opened, progress_bar, tell, workspace_argument
from rinfo_desktop._errors import Refused
from rinfo_desktop._language import tr
from rinfo_desktop._operations import uploading
from rinfo_desktop._progress import Progress
from rinfo_desktop._upload import transfer
from rinfo_desktop._upload.credentials import PASSWORD_VARIABLE, PasswordNeeded, UnknownHostKey
from rinfo_desktop._upload.targets import Target, TargetKind, is_saved, parse_target, save_target
from rinfo_desktop._upload.trial import try_connection
from rinfo_desktop._upload.zip_export import write_zip
from rinfo_desktop._workspace.workspace import Workspace

T = TypeVar("T")


@dataclass
class _Terminal:
    """Asks a person for what is missing, and tells a script how to give it."""

    workspace: Workspace
    has_asked: bool = False

    def run(self, work: Callable[[Progress], T]) -> T:
        with progress_bar() as progress:
            return work(progress)

    def confirm_host_key(self, unknown: UnknownHostKey) -> None:
        question, advice = tr("Is it the right server?"), tr("Confirm it with --host-key.")
        if not (is_at_terminal() and click.confirm(f"{unknown}\n{question}", err=True)):
            raise Refused(f"{unknown}\n{advice}") from None

    def ask_password(self, needed: PasswordNeeded, target: Target) -> tuple[str, bool]:
        if self.has_asked or not is_at_terminal():
            advice = tr("Scripts give it in {name}.", name=PASSWORD_VARIABLE)
            raise Refused(f"{needed} {advice}") from None
        tell(needed)
        self.has_asked = True
        return click.prompt(tr("Password"), hide_input=True, err=True), is_saved(self.workspace, target)

    def warn(self, message: str) -> None:
        tell(message)


def _confirm_live(workspace: Workspace, sent: list[str], everything: bool) -> None:
    with progress_bar() as progress:
        outcome = uploading.confirm_live(workspace, progress, sent, everything)
    click.echo("\n".join(outcome.lines), err=not outcome.live)
    if not outcome.live:
        raise click.exceptions.Exit(1)


def _upload(workspace: Workspace, target: Target, verify: bool | None, everything: bool) -> None:
    send = partial(transfer.upload, resend=everything)
    uploaded = uploading.logged_in(workspace, target, _Terminal(workspace), send)
    click.echo(uploaded.summary)
    for warning in uploaded.warnings:
        tell(warning)
    if is_saved(workspace, target) if verify is None else verify:
        _confirm_live(workspace, uploaded.sent, everything)


def _refuse_with(form: str, **options: object) -> None:
    for name, value in options.items():
        if value:
            option = f"--{name.replace('_', '-')}"
            raise click.UsageError(tr("{option} does not go with {form}.", option=option, form=form))


@click.command(help=tr("Upload public/ to the web server."))
@workspace_argument
@click.option(
    "--to", metavar="TARGET", help=tr("A folder, a .zip file, or an sftp://, ftps:// or https:// address.")
)
@click.option("--save", is_flag=True, help=tr("Keep the target for next time."))
@click.option("--test", is_flag=True, help=tr("Only test the connection."))
@click.option(
    "--verify/--no-verify",
    default=None,
    help=tr("Check the public address afterwards, then ping. The default for the saved target."),
)
@click.option("--verify-only", is_flag=True, help=tr("Check the public address and send nothing."))
@click.option("--all", "everything", is_flag=True, help=tr("Send or verify every file, changed or not."))
@click.option("--changed", is_flag=True, help=tr("Only what changed since the last ZIP file."))
@click.option("--key-file", default="", metavar="FILE", help=tr("A private key for SFTP."))
@click.option("--host-key", default="", metavar="SHA256:…", help=tr("The SFTP server's fingerprint."))
def upload(
    folder: Path,
    to: str | None,
    save: bool,
    test: bool,
    verify: bool | None,
    verify_only: bool,
    everything: bool,
    changed: bool,
    key_file: str,
    host_key: str,
) -> None:
    given = None if to is None else parse_target(to)
    is_zip = given and given.kind is TargetKind.FOLDER and given.path.lower().endswith(".zip")
    if verify_only:
        _refuse_with("--verify-only", to=to, save=save, test=test, changed=changed, no_verify=verify is False)
    elif is_zip:
        _refuse_with("--to *.zip", save=save, test=test, verify=verify, all=everything and changed)
    elif changed:
        raise click.UsageError(tr("--changed needs --to FILE.zip."))
    with opened(folder) as workspace:
        if verify_only:
            _confirm_live(workspace, [], everything)
        elif given and is_zip:
            with progress_bar() as progress:
                exported = write_zip(workspace, Path(given.path), changed, progress)
            click.echo(exported.summary)
        else:
            target = uploading.choose_target(workspace, given, key_file, host_key)
            if save:
                save_target(workspace, target)
            if test:
                trial = partial(
                    try_connection, publicly=is_saved(workspace, target) if verify is None else verify
                )
                click.echo(uploading.logged_in(workspace, target, _Terminal(workspace), trial))
            else:
                _upload(workspace, target, verify, everything)
