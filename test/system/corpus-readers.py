"""Reads settings files with Python's own parsers: `corpus-readers.py KIND`, with a JSON list of base64 files on stdin.

Prints, for each file, a list of [key path, typed value] for everything that is not a table.
"""
import base64
import configparser
import json
import plistlib
import sys
import tomllib


def read_yaml(content):
    import yaml  # Slow to import, and this script starts often.

    return yaml.safe_load(content)


def read_ini(content):
    parser = configparser.RawConfigParser(default_section="\0")
    parser.optionxform = str
    parser.read_string("[\0top]\n" + content.decode())
    sections = {name: dict(parser[name]) for name in parser.sections()}
    return {**sections.pop("\0top"), **sections}


def leaves(value, path):
    if isinstance(value, dict):
        return [leaf for name, item in value.items() for leaf in leaves(item, path + [name])]
    return [[path, value if isinstance(value, str) else {"typed": repr(value)}]]


read = {
    "plist": plistlib.loads,
    "toml": lambda content: tomllib.loads(content.decode()),
    "yaml": read_yaml,
    "plain": read_ini,
    "aws": read_ini,
}[sys.argv[1]]
json.dump([leaves(read(base64.b64decode(content)), []) for content in json.load(sys.stdin)], sys.stdout)
