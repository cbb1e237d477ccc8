"""Feed pages against the Atom schema of RFC 4287, under jing."""

import shutil
import subprocess

import pytest

# The schema is older than the `hash` attribute, which Atom-insamling 3.3.6 asks for.
_WITH_HASH = """
namespace local = ""
include "{schema}" {{
  undefinedAttribute =
    attribute * - (xml:base | xml:lang | local:*) {{ text }}
    | attribute hash {{ xsd:string {{ pattern = "md5:[0-9a-f]{{32}}" }} }}
}}
"""


def schema_faults(pages, samples, folder):
    if not shutil.which("jing"):
        pytest.skip("jing is not installed, so the feed was not validated")
    schema = folder / "atom-with-hash.rnc"
    schema.write_text(_WITH_HASH.format(schema=(samples / "official/atom.rnc").as_uri()))
    jing = subprocess.run(["jing", "-c", schema, *pages], capture_output=True, text=True, check=False)
    return (jing.stdout or jing.stderr) if jing.returncode else ""
