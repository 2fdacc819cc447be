"""The controller's half of the decamp module: it sends the manifest and its includes along."""

import base64
import json
import os

import yaml
from ansible.errors import AnsibleActionFail
from ansible.plugins.action import ActionBase


class ActionModule(ActionBase):
    def run(self, tmp=None, task_vars=None):
        result = super().run(tmp, task_vars)
        args = dict(self._task.args)
        file = args.pop("file", None)
        private = {name: text_values(name, args.pop(name, None) or {}) for name in ("vars", "env")}
        if args.get("action", "apply") in ("apply", "diff"):
            if not file:
                raise AnsibleActionFail("decamp_file is empty. Name a manifest or a plan on the controller.")
            private.update(self.bundle(self._find_needle("files", os.path.expanduser(file))))

        # Ansible blanks each no_log value wherever it occurs in a result, so a variable set to "1" would garble
        # the run's id. As one opaque value they are all kept out of the logs, and match nothing.
        args["private"] = encode(json.dumps(private).encode())
        result.update(self._execute_module(module_name="decamp", module_args=args, task_vars=task_vars))
        return result

    def bundle(self, manifest):
        """The manifest and all that it includes, by their absolute paths."""
        manifest = os.path.abspath(manifest)
        contents = {}
        pending = [manifest]
        while pending:
            path = pending.pop()
            # decamp itself reports an include that is missing, at its line.
            if path not in contents and os.path.isfile(path):
                contents[path] = self.read(path)
                pending += includes_of(path, contents[path])
        if not contents:
            raise AnsibleActionFail(f"{manifest} is not a file.")
        return {"file": manifest, "files": {path: encode(content) for path, content in contents.items()}}

    def read(self, path):
        """The bytes as they are, never templated, and decrypted if they are in Ansible Vault."""
        plain = self._loader.get_real_file(path)
        try:
            with open(plain, "rb") as stream:
                return stream.read()
        finally:
            self._loader.cleanup_tmp_file(plain)


def includes_of(path, content):
    try:
        # BaseLoader leaves every scalar the text that was typed, as decamp does.
        document = yaml.load(content, Loader=yaml.BaseLoader)
    except (yaml.YAMLError, RecursionError):
        return []
    names = document.get("include", []) if isinstance(document, dict) else []
    names = [name for name in (names if isinstance(names, list) else [names]) if isinstance(name, str)]
    for name in names:
        if os.path.isabs(name):
            raise AnsibleActionFail(f"{path} includes {name}. Make that path relative, or send the plan instead.")
    return [os.path.normpath(os.path.join(os.path.dirname(path), name)) for name in names]


def text_values(name, mapping):
    if not isinstance(mapping, dict) or any(isinstance(value, (dict, list)) for value in mapping.values()):
        raise AnsibleActionFail(f"decamp_{name} must map names to plain values.")
    for key, value in mapping.items():
        if value is None:
            raise AnsibleActionFail(f"decamp_{name}.{key} has no value.")
    return {str(key): str(value).lower() if isinstance(value, bool) else str(value) for key, value in mapping.items()}


def encode(content):
    return base64.b64encode(content).decode("ascii")
