"""Run Neo4j Community on this machine with only Java and Maven, until Ctrl-C.

The user is `neo4j` and the password is NEO4J_PASSWORD. It is set when the database is first made.
"""

import argparse
import hashlib
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

POM = Path(__file__).with_name("pom.xml")
LIST_JARS = "org.apache.maven.plugins:maven-dependency-plugin:3.6.1:build-classpath"
ADMIN = "org.neo4j.cli.AdminTool"
SHORTEST_PASSWORD = 8
OPENED_PACKAGES = ["java.nio", "java.io", "sun.nio.ch"]
SETTINGS = """\
server.default_listen_address=127.0.0.1
server.bolt.listen_address=127.0.0.1:{port}
server.bolt.advertised_address=127.0.0.1:{port}
server.bolt.telemetry.enabled=false
server.http.enabled={has_browser}
server.http.listen_address=127.0.0.1:{browser_port}
server.http.advertised_address=127.0.0.1:{browser_port}
server.https.enabled=false
server.directories.import=import
server.memory.pagecache.size={memory}
dbms.security.auth_enabled=true
dbms.usage_report.enabled=false
client.allow_telemetry=false
db.tx_log.rotation.retention_policy=keep_none
db.tx_log.preallocate=false
"""


def main() -> None:
    options = parse_options()
    password = os.environ.get("NEO4J_PASSWORD", "")
    if len(password) < SHORTEST_PASSWORD:
        sys.exit(f"Set NEO4J_PASSWORD to a password of {SHORTEST_PASSWORD} characters or more.")
    if not password.isprintable():
        sys.exit("NEO4J_PASSWORD cannot hold a line break or another control character.")
    if missing := [tool for tool in ("java", "mvn") if not shutil.which(tool)]:
        sys.exit(f"Cannot find {' or '.join(missing)}: install Java 17 or 21, and Maven.")

    home = options.home.resolve()
    java = ["java", "-cp", classpath(), f"-Xmx{options.memory}"]
    java += [f"--add-opens=java.base/{package}=ALL-UNNAMED" for package in OPENED_PACKAGES]
    configure(home, options)
    if not (home / "data" / "databases").exists():
        set_password(java, home, password)
    if options.import_from:
        command = [*java, ADMIN, "database", "import", "full", "neo4j", "@import.args"]
        run(command, admin_environment(home), options.import_from)

    print(f"Starting Neo4j at bolt://127.0.0.1:{options.port}", file=sys.stderr, flush=True)
    if options.browser_port:
        print(
            f"Browser will be at http://127.0.0.1:{options.browser_port}",
            file=sys.stderr,
            flush=True,
        )
    server = ["org.neo4j.server.CommunityEntryPoint", f"--home-dir={home}"]
    # Java takes this process's place, so that a signal reaches the server itself.
    os.execvp("java", [*java, *server, f"--config-dir={home / 'conf'}", "--console-mode"])


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--home", type=Path, default=Path(".neo4j"), help="holds data and logs")
    parser.add_argument("--port", type=int, default=7687, help="for Bolt, on 127.0.0.1")
    parser.add_argument("--browser-port", type=int, default=7474, help="for Browser; 0 for none")
    parser.add_argument("--memory", default="2g", help="for the heap, and again for the page cache")
    parser.add_argument(
        "--import-from", type=Path, help="fill a new database from this folder first"
    )
    parser.add_argument(
        "--setting", action="append", default=[], metavar="KEY=VALUE", help="a line for neo4j.conf"
    )
    return parser.parse_args()


def classpath() -> str:
    """Neo4j's jars in Maven's local repository, which fetches them the first time."""
    cache = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "graph-and"
    listing = cache / f"neo4j-{hashlib.sha256(POM.read_bytes()).hexdigest()[:12]}.classpath"
    if not lists_existing_jars(listing):
        print("Fetching Neo4j with Maven", file=sys.stderr, flush=True)
        cache.mkdir(parents=True, exist_ok=True)
        run(["mvn", "-q", "-B", "-f", str(POM), LIST_JARS, f"-Dmdep.outputFile={listing}"])
    return listing.read_text()


def lists_existing_jars(listing: Path) -> bool:
    jars = listing.read_text().split(os.pathsep) if listing.exists() else []
    return bool(jars) and all(Path(jar).is_file() for jar in jars)


def configure(home: Path, options: argparse.Namespace) -> None:
    (home / "conf").mkdir(parents=True, exist_ok=True)
    settings = SETTINGS.format(has_browser=str(bool(options.browser_port)).lower(), **vars(options))
    settings += "".join(f"{setting}\n" for setting in options.setting)
    (home / "conf" / "neo4j.conf").write_text(settings)
    (home / ".gitignore").write_text("*\n")


def set_password(java: list[str], home: Path, password: str) -> None:
    # Java reads these arguments from a private file, which keeps the password out of `ps`.
    quoted = password.replace("\\", "\\\\").replace('"', '\\"')
    if quoted.startswith("@"):
        quoted = f"@{quoted}"  # Or the admin tool would take it for the name of a file.
    with tempfile.TemporaryDirectory() as folder:
        arguments = Path(folder) / "arguments"
        arguments.write_text(f'{ADMIN} dbms set-initial-password -- "{quoted}"')
        run([*java, f"@{arguments}"], admin_environment(home))


def admin_environment(home: Path) -> dict[str, str]:
    return os.environ | {"NEO4J_HOME": str(home), "NEO4J_CONF": str(home / "conf")}


def run(
    command: list[str], environment: dict[str, str] | None = None, folder: Path | None = None
) -> None:
    if subprocess.run(command, env=environment, cwd=folder, check=False).returncode:
        sys.exit(f"Cannot start Neo4j: {command[0]} failed, as it says above.")


if __name__ == "__main__":
    main()
