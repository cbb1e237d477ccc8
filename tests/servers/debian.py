"""Debian's own servers on loopback, set up as their packages and the docs leave them."""

import os
import re
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

import pytest
import trustme

USER, PASSWORD = "daemon", "hemligt"
_DOCS = (Path(__file__).parents[2] / "docs" / "uploading.md").read_text("utf-8")
_APACHE = "/usr/lib/apache2/modules"


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


class Machine:
    """A web root, and the servers that write to it or show it. The web servers run as www-data."""

    def __init__(self, folder, stack):
        self.folder, self._stack = folder, stack
        self.www, self.site = folder / "www", folder / "www" / "rinfo"
        self.www.mkdir()
        authority, self.certificate = trustme.CA(), folder / "server.pem"
        authority.cert_pem.write_to_path(folder / "authority.pem")
        authority.issue_cert("127.0.0.1").private_key_and_cert_chain_pem.write_to_path(self.certificate)

    def _documented(self, language):
        blocks = re.findall(rf"```{language}\n(.*?)```", _DOCS, re.DOTALL)
        return [b.replace("/var/www", str(self.www)).replace("/etc/rinfo", str(self.folder)) for b in blocks]

    def _serve(self, program, settings, *arguments):
        """Start it with the settings, in which PORT is a free port. FILE in an argument is their path."""
        path = shutil.which(program, path="/usr/sbin") or pytest.skip(f"{program} is not installed")
        port, output = free_port(), self.folder / f"{program}.out"
        (file := self.folder / f"{program}-{port}.conf").write_text(settings.replace("PORT", str(port)))
        command = [path, *(argument.replace("FILE", str(file)) for argument in arguments)]
        streams = {"stdin": subprocess.DEVNULL, "stdout": self._stack.enter_context(output.open("w"))}
        process = subprocess.Popen(command, **streams, stderr=subprocess.STDOUT, start_new_session=True)
        self._stack.callback(process.wait)
        self._stack.callback(lambda: process.poll() is None and os.killpg(process.pid, 9))
        for _ in range(1000):
            with suppress(OSError), socket.create_connection(("127.0.0.1", port)):
                return port
            assert process.poll() is None, output.read_text()
            time.sleep(0.02)
        pytest.fail(f"{program} did not start")

    def _for_webdav(self):
        self.site.mkdir(exist_ok=True)
        (self.folder / "locks").mkdir(exist_ok=True)
        for path in (self.site, self.folder / "locks"):
            shutil.chown(path, "www-data")
        self.passwords()

    def passwords(self):
        shutil.which("htpasswd") or pytest.skip("apache2-utils is not installed")
        subprocess.run(["htpasswd", "-bc", path := self.folder / "users", USER, PASSWORD], check=True)
        return path

    def apache(self, webdav=False, more=""):
        modules = (
            "mpm_event authz_core authz_user authn_core authn_file auth_basic dir mime headers dav dav_fs"
        )
        public, dav = self._documented("apache")
        if webdav:
            self._for_webdav()
        loading = "".join(f"LoadModule {name}_module {_APACHE}/mod_{name}.so\n" for name in modules.split())
        settings = f"""{loading}
            ServerName 127.0.0.1
            Listen 127.0.0.1:PORT
            User www-data
            Group www-data
            PidFile {self.folder}/apache-PORT.pid
            ErrorLog {self.folder}/apache.log
            TypesConfig /dev/null
            DavLockDB {self.folder}/locks/dav
            DocumentRoot {self.www}
            DirectoryIndex index.html
            {public}\n{dav if webdav else ""}\n{more}"""
        return f"http://127.0.0.1:{self._serve('apache2', settings, '-f', 'FILE', '-DFOREGROUND')}/rinfo"

    def nginx(self, webdav=False, change=lambda text: text, tls=False):
        if webdav:
            self._for_webdav()
        location = change(self._documented("nginx")[webdav])
        temporary = "".join(
            f"{kind}_temp_path {self.folder}/{kind};"
            for kind in ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
        )
        settings = f"""load_module /usr/lib/nginx/modules/ngx_http_dav_ext_module.so;
            daemon off; user www-data; pid {self.folder}/nginx-PORT.pid; events {{}}
            http {{ access_log off; include /etc/nginx/mime.types; {temporary}
              ssl_certificate {self.certificate}; ssl_certificate_key {self.certificate};
              server {{ listen 127.0.0.1:PORT {"ssl" * tls}; {location} }} }}"""
        port = self._serve("nginx", settings, "-c", "FILE", "-e", "stderr")
        return f"http{'s' * tls}://127.0.0.1:{port}/rinfo"

    def sshd(self, authorised, more=""):
        """Return the address and the fingerprint. It lets root in, since tests make no accounts."""
        Path("/run/sshd").mkdir(exist_ok=True)
        key = self.folder / "host-key"
        subprocess.run(["ssh-keygen", "-q", "-t", "ed25519", "-N", "", "-f", key], check=True)
        (self.folder / "authorised").write_text(authorised)
        settings = f"""ListenAddress 127.0.0.1:PORT
            HostKey {key}
            PidFile none
            StrictModes no
            PermitRootLogin yes
            AuthorizedKeysFile {self.folder}/authorised
            Subsystem sftp internal-sftp
            ForceCommand internal-sftp -u 077
            {more}"""
        port = self._serve("sshd", settings, "-D", "-e", "-f", "FILE")
        fingerprint = subprocess.check_output(["ssh-keygen", "-lf", key], text=True).split()[1]
        return f"sftp://root@127.0.0.1:{port}{self.site}", fingerprint

    def vsftpd(self, implicit=False):
        """Any password lets a guest in, who has the rights of a local account, and so the umask 077."""
        self.site.mkdir(exist_ok=True)
        shutil.chown(self.site, USER)
        (self.folder / "empty").mkdir(exist_ok=True)
        allowed = "write ssl guest local"
        settings = [
            *(f"{name}_enable=YES" for name in allowed.split()),
            *("listen=YES", "listen_address=127.0.0.1", "listen_port=PORT", "seccomp_sandbox=NO"),
            *(f"guest_username={USER}", "virtual_use_local_privs=YES", f"local_root={self.www}"),
            *("anonymous_enable=NO", f"pam_service_name={self._pam_service()}", "chroot_local_user=YES"),
            *(f"rsa_cert_file={self.certificate}", f"secure_chroot_dir={self.folder}/empty"),
            f"implicit_ssl={'YES' if implicit else 'NO'}",
        ]
        port = self._serve("vsftpd", "\n".join(settings) + "\n", "FILE")
        return f"ftps://{USER}:{PASSWORD}@127.0.0.1:{port}/rinfo"

    def _pam_service(self):
        service = Path("/etc/pam.d", self.folder.name)
        service.write_text("auth required pam_permit.so\naccount required pam_permit.so\n")
        self._stack.callback(service.unlink, missing_ok=True)
        return service.name

    def squid(self, login=""):
        helpers = {
            "basic": f"auth_param basic program /usr/lib/squid/basic_ncsa_auth {self.passwords()}",
            "ntlm": "auth_param ntlm program /usr/lib/squid/ntlm_fake_auth",
        }
        demand = f"{helpers[login]}\nacl staff proxy_auth REQUIRED\nhttp_access deny !staff" if login else ""
        (log := self.folder / "squid.log").touch()
        log.chmod(0o666)
        settings = f"""http_port 127.0.0.1:PORT
            visible_hostname proxy
            dns_nameservers 127.0.0.1
            pid_filename none
            pinger_enable off
            cache deny all
            cache_mem 0
            cache_log /dev/null
            access_log stdio:{log}
            {demand}
            http_access allow to_localhost
            http_access deny all"""
        return f"127.0.0.1:{self._serve('squid', settings, '-N', '-n', f'rinfo{free_port()}', '-f', 'FILE')}"


@contextmanager
def machine():
    if sys.platform != "linux" or os.geteuid():
        pytest.skip("Debian's servers are started as root")
    with ExitStack() as stack:
        # Not under tmp_path, which other accounts cannot enter.
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="rinfo-servers-")))
        folder.chmod(0o755)
        yield Machine(folder, stack)
