#!/usr/bin/python
"""The host's half of the decamp module: it runs decamp on a temporary copy of the files that it was sent."""

import base64
import contextlib
import json
import os
import re
import shlex
import shutil
import signal
import subprocess

from ansible.module_utils.basic import AnsibleModule

DOCUMENTATION = """
module: decamp
short_description: Apply, diff, roll back or recover with decamp
description: Used by the role of the same name, whose defaults/main.yml describes every option.
"""

ACTIONS = ["apply", "diff", "rollback", "recover"]
NEEDS_ATTENTION = 6


class Decamp:
    """decamp on this host, with the task's flags."""

    def __init__(self, module):
        self.module = module
        self.params = module.params
        self.private = json.loads(base64.b64decode(self.params["private"]))
        self.folder = None
        command = self.params["command"]
        words = shlex.split(command) if isinstance(command, str) else [str(word) for word in command]
        if not words or words[0] in ACTIONS:
            module.fail_json(msg="decamp_command says how to start decamp. What it should do is decamp_action.")
        self.start = [os.path.expanduser(word) for word in words]

    def unpack(self):
        """Mirrors the controller's paths in the module's private folder."""
        self.folder = os.path.join(os.path.realpath(self.module.tmpdir), "files")
        for number in (signal.SIGHUP, signal.SIGINT, signal.SIGTERM):
            if signal.getsignal(number) != signal.SIG_IGN:
                signal.signal(number, self.end_by_signal)
        os.mkdir(self.folder, 0o700)
        for name, content in self.private["files"].items():
            path = self.folder + name
            os.makedirs(os.path.dirname(path), mode=0o700, exist_ok=True)
            with open(path, "wb") as stream:
                stream.write(base64.b64decode(content))
        return self.folder + self.private["file"]

    def remove_files(self):
        """Ansible cleans up as the SSH user, who cannot delete what this module made under become."""
        if self.folder:
            shutil.rmtree(self.folder, ignore_errors=True)

    def end_by_signal(self, number, _frame):
        # An exception would make subprocess kill decamp, which may be in the middle of going back.
        self.remove_files()
        signal.signal(number, signal.SIG_DFL)
        os.kill(os.getpid(), number)

    def flags(self, *names):
        flags = []
        for name in names:
            given = self.params[name]
            values = given if isinstance(given, list) else [given]
            flags += ["--%s=%s" % (name.replace("_", "-"), value) for value in values if value]
        return flags

    def text(self, *args):
        shared = self.flags("home", "state_dir", "app_version", "lock_timeout")
        shared += ["--var=%s=%s" % pair for pair in self.private["vars"].items()]
        argv = self.start + [args[0]] + shared + list(args[1:])
        environment = {**os.environ, **self.private["env"], "NO_COLOR": "1"}
        # Not module.run_command, which quotes the whole command line in its errors and its debug log.
        try:
            ended = subprocess.run(argv, cwd="/", env=environment, input=b"", capture_output=True, check=False)
        except (OSError, ValueError) as error:
            reason = getattr(error, "strerror", "a variable's name or value is not allowed")
            self.module.fail_json(msg="%s cannot be run: %s. Check decamp_command." % (self.start[0], reason))
        return ended.returncode, ended.stdout.decode(errors="replace"), ended.stderr.decode(errors="replace")

    def json(self, *args):
        """The command's document. Any failure ends the task."""
        rc, stdout, stderr = self.text(args[0], "--json", *args[1:])
        try:
            document = json.loads(stdout)
        except ValueError:
            self.module.fail_json(msg="decamp %s ended without a result." % args[0], rc=rc, stderr=stderr)
        error = document.get("error")
        if error:
            lines = [self.describe(problem) for problem in error.get("problems") or [error]]
            # Every other failure leaves the host as it was.
            self.module.fail_json(msg="\n".join(lines), rc=rc, code=error["code"], changed=rc == NEEDS_ATTENTION)
        for warning in document.get("warnings", []):
            self.module.warn(warning)
        return document

    def describe(self, problem):
        place = ":".join(str(problem[part]) for part in ("file", "line", "column") if part in problem)
        if place and self.folder:
            place = os.path.join("/", place).replace(self.folder, "", 1)
        subject = problem.get("field") or problem.get("id")
        return ": ".join(part for part in (place, subject, problem["message"]) if part) + ". " + problem["hint"]


def refuse_relative_paths(decamp, plan):
    """A relative path would lead into the temporary folder, and what moved there would be deleted with it."""
    values = {"env." + name: value for name, value in dict(os.environ, **decamp.private["env"]).items()}
    values.update(plan["vars"], **decamp.private["vars"])

    def value_of(reference):
        # decamp itself reports a variable that has no value.
        return values.get(reference.group(1)) or reference.group(2) or "/"

    for written in paths_in(plan):
        path = written
        # Only its start matters, and a variable may itself start with another.
        for _ in range(len(plan["vars"]) + 1):
            path = re.sub(r"^\$\{ *([\w.-]+)(?::-([^}]*))? *\}", value_of, path)
        if not re.match(r"/|~(/|$)", path):
            decamp.module.fail_json(msg='The path "%s" is relative to the controller. Start it with ~ or /.' % written)


def paths_in(plan):
    """Every path that decamp resolves against the file's folder."""

    def within(node):
        for name, value in node.items() if isinstance(node, dict) else enumerate(node):
            if name in ("path", "cwd", "file", "directory") and isinstance(value, str):
                if name != "directory" or value not in ("documents", "caches"):
                    yield value
            elif isinstance(value, (dict, list)) and name not in ("schema", "options", "env"):
                yield from within(value)

    sections = [plan["defaults"], *plan["volumes"].values(), *plan["stores"].values(), *plan["operations"]]
    return within(sections)


def make_working_folders(decamp, plan, file):
    """A command runs in its manifest's folder, which is not there yet when only the plan was sent."""
    for operation in plan["operations"]:
        if operation["op"] == "runCommand":
            folder = os.path.normpath(os.path.join(os.path.dirname(file), operation["with"].get("base", ".")))
            if folder.startswith(decamp.folder + os.sep):
                os.makedirs(folder, mode=0o700, exist_ok=True)


def preview(decamp, *args):
    """What --diff shows."""
    return {"diff": {"prepared": decamp.text(*args)[1]}} if decamp.module._diff else {}


def apply_or_diff(decamp):
    file = decamp.unpack()
    plan = decamp.json("plan", file)
    refuse_relative_paths(decamp, plan)
    make_working_folders(decamp, plan, file)
    selection = decamp.flags("only", "exclude") + [file]
    shown = preview(decamp, "diff", *selection)
    if decamp.params["action"] == "diff":
        diff = decamp.json("diff", *selection)
        return dict(shown, changed=False, pending=bool(diff["changes"]), **facts_of(diff))
    mode = "--dry-run" if decamp.module.check_mode else "--yes"
    return dict(shown, **outcome_of(decamp.json("apply", mode, *decamp.flags("expect"), *selection)))


def rollback(decamp):
    run = decamp.params["run"]
    if not run:
        decamp.module.fail_json(msg="decamp_run is empty. Name the run to undo: decamp_result.run of its apply.")
    if any(past["run"] == run and past["outcome"] == "undone" for past in decamp.json("history")["runs"]):
        return {"changed": False, "run": None}
    shown = preview(decamp, "rollback", "--dry-run", "--", run)
    mode = "--dry-run" if decamp.module.check_mode else "--yes"
    return dict(shown, **outcome_of(decamp.json("rollback", mode, "--", run)))


def recover(decamp):
    if decamp.module.check_mode:
        return {"changed": any(past["outcome"] == "interrupted" for past in decamp.json("history")["runs"])}
    recovered = decamp.json("recover")["recovered"]
    return {"changed": bool(recovered), "recovered": recovered}


def outcome_of(result):
    return dict(facts_of(result["diff"]), changed=result["changed"], run=result["run"])


def facts_of(diff):
    # Stored values stay out of the result, which callbacks log; --diff shows those that are not sensitive.
    changes = [{name: change[name] for name in ("id", "kind", "action")} for change in diff["changes"]]
    return {"changes": changes, "fingerprint": diff["fingerprint"], "freed_bytes": diff["freedBytes"]}


def remove_payload(module):
    """Without pipelining the arguments arrive in a file, which would outlast a connection that drops."""
    if not module._keep_remote_files:
        with contextlib.suppress(OSError):
            os.remove(os.path.join(module.tmpdir, "AnsiballZ_decamp.py"))


def main():
    module = AnsibleModule(
        argument_spec={
            "action": {"choices": ACTIONS, "default": "apply"},
            "command": {"type": "raw", "default": "decamp"},
            "private": {"required": True, "no_log": True},
            "run": {},
            "expect": {},
            "only": {"type": "list", "elements": "str", "default": []},
            "exclude": {"type": "list", "elements": "str", "default": []},
            "home": {"type": "path"},
            "state_dir": {"type": "path"},
            "app_version": {},
            "lock_timeout": {"type": "float"},
        },
        supports_check_mode=True,
    )
    act = {"rollback": rollback, "recover": recover}.get(module.params["action"], apply_or_diff)
    remove_payload(module)
    decamp = Decamp(module)
    try:
        result = act(decamp)
    finally:
        decamp.remove_files()
    module.exit_json(**result)


if __name__ == "__main__":
    main()
