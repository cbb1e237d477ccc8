"""Passwords, which never reach the workspace, and the host keys that users have confirmed."""

import os
from dataclasses import replace

from rinfo_desktop._errors import Refused
from rinfo_desktop._language import tr
from rinfo_desktop._upload.targets import Target, TargetKind
from rinfo_desktop._workspace.delivery import pinned_host_key
from rinfo_desktop._workspace.workspace import Workspace

PASSWORD_VARIABLE = "RINFO_UPLOAD_PASSWORD"


class PasswordNeeded(Refused):
    def __init__(self, target: Target, reason: str = "") -> None:
        if target.password:
            message = tr("{server} did not accept the user name and password.", server=target.server)
        else:
            message = tr("{server} needs a password.", server=target.server)
        super().__init__(reason or message)


class UnknownHostKey(Refused):
    def __init__(self, target: Target, fingerprint: str) -> None:
        self.fingerprint = fingerprint
        super().__init__(
            tr(
                "This is the first connection to {server}. Check with IT that its fingerprint is:\n"
                "{fingerprint}",
                server=target.server,
                fingerprint=fingerprint,
            )
        )


def _keyring_entry(target: Target) -> tuple[str, str]:
    """Name the entry by its server, so that an edited address never gets another server's password."""
    return f"Rinfo Desktop {target.scheme}://{target.server}", target.key_file or target.user


def _stored_password(target: Target) -> str:
    import keyring

    try:
        return keyring.get_password(*_keyring_entry(target)) or ""
    except Exception:  # Each system's backend has errors of its own.
        return ""


def store_password(target: Target) -> bool:
    """Keep the password in the system's keyring, and tell whether there is one."""
    import keyring

    try:
        keyring.set_password(*_keyring_entry(target), target.password)
    except Exception:
        return False
    return True


def with_secrets(workspace: Workspace, target: Target) -> Target:
    if target.kind is TargetKind.FOLDER:
        return target
    password = target.password or os.environ.get(PASSWORD_VARIABLE) or _stored_password(target)
    return replace(
        target, password=password, host_key=target.host_key or pinned_host_key(workspace, target.server)
    )
