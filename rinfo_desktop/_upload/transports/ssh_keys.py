"""Logging in to an SSH server with a key file, and with a password too if the server wants both."""

import os
from dataclasses import dataclass
from getpass import getuser
from io import StringIO
from pathlib import Path
from typing import Any, Self

import paramiko
from cryptography.exceptions import UnsupportedAlgorithm
from cryptography.hazmat.primitives import serialization
from cryptography.hazmat.primitives.serialization import Encoding, NoEncryption, PrivateFormat
from paramiko.auth_strategy import AuthStrategy

from rinfo_desktop._errors import Refused
from rinfo_desktop._formats.limits import SETTINGS_BYTES, read_limited
from rinfo_desktop._language import tr
from rinfo_desktop._upload.credentials import PasswordNeeded
from rinfo_desktop._upload.targets import Target

_KINDS: dict[str, type[paramiko.PKey]] = {"ssh-rsa": paramiko.RSAKey, "ssh-ed25519": paramiko.Ed25519Key}


def _decrypted(data: bytes, target: Target) -> tuple[Any, bool]:
    """Return the key, and whether it has a passphrase."""
    is_ssh = b"OPENSSH PRIVATE KEY" in data
    load: Any = serialization.load_ssh_private_key if is_ssh else serialization.load_pem_private_key
    try:
        return load(data, None), False
    except TypeError:
        try:
            return load(data, target.password.encode()), True
        except (TypeError, ValueError):
            reason = tr("The key {path} needs its passphrase.", path=target.key_file)
            raise PasswordNeeded(target, reason) from None


@dataclass
class KeyLogin(AuthStrategy):
    target: Target
    key: paramiko.PKey
    has_passphrase: bool

    @classmethod
    def of(cls, target: Target) -> Self | None:
        """Read the target's key file, in OpenSSH's, PEM or PKCS#8 format."""
        if not (path := os.path.expanduser(target.key_file)):  # noqa: PTH111 (Path's raises)
            return None
        data = read_limited(Path(path), SETTINGS_BYTES)
        if b"PuTTY-User-Key-File" in data:
            message = tr(
                "{path} is a PuTTY key (.ppk). Open it in PuTTYgen, choose Conversions > Export OpenSSH key, "
                "and give that file instead.",
                path=path,
            )
            raise Refused(message)
        try:
            key, has_passphrase = _decrypted(data, target)
            text = key.private_bytes(Encoding.PEM, PrivateFormat.OpenSSH, NoEncryption()).decode()
            name = (
                key.public_key().public_bytes(Encoding.OpenSSH, serialization.PublicFormat.OpenSSH).split()[0]
            )
            kind = _KINDS.get(name.decode(), paramiko.ECDSAKey)
            return cls(target, kind.from_private_key(StringIO(text)), has_passphrase)
        except (ValueError, UnsupportedAlgorithm, paramiko.SSHException) as error:
            message = tr("{path} is not a private key in OpenSSH's, PEM or PKCS#8 format.", path=path)
            raise Refused(message) from error

    def authenticate(self, transport: paramiko.Transport) -> Any:
        target, user = self.target, self.target.user or getuser()
        try:
            transport.auth_publickey(user, self.key)
        except paramiko.AuthenticationException:
            message = tr(
                "{server} did not accept the key {path} for the user {user}. Ask IT to check both.",
                server=target.server,
                path=target.key_file,
                user=user,
            )
            raise Refused(message) from None
        if transport.is_authenticated():
            return
        both = tr("{server} accepted the key, and wants the account's password too.", server=target.server)
        if self.has_passphrase:
            # The passphrase is never sent.
            raise Refused(f"{both} {tr('That works only with a key that has no passphrase.')}")
        if not target.password:
            raise PasswordNeeded(target, both)
        transport.auth_password(user, target.password)
