"""The other program of the world sweep. It reads one JSON call a line, and answers each with a line."""
import contextlib, json, mmap, os, shutil, sqlite3, sys, tempfile

held = {}


def connect(name, path):
    held[name] = sqlite3.connect(path, isolation_level=None, timeout=0)
    held[name].execute("pragma journal_mode=wal")
    held[name].execute("create table if not exists t(x)")


def insert(name, row):
    held[name].execute("insert into t values(?)", (row,))


def insert_and_die(path, row):
    """Leaves the row in the -wal file, as a program that is killed does."""
    if os.fork() == 0:
        try:
            connect("child", path)
            insert("child", row)
            os._exit(0)
        finally:
            os._exit(1)
    if os.wait()[1] != 0:
        raise sqlite3.Error("the row was not committed")


def rows(path):
    """Reads a copy, because opening a database changes its files."""
    with tempfile.TemporaryDirectory() as folder:
        for ending in ("", "-wal"):
            if os.path.exists(path + ending):
                shutil.copyfile(path + ending, f"{folder}/db{ending}")
        with contextlib.closing(sqlite3.connect(f"{folder}/db")) as database:
            if database.execute("pragma integrity_check").fetchall() != [("ok",)]:
                raise sqlite3.Error("the database is damaged")
            return [row for (row,) in database.execute("select x from t")]


def map_file(name, path):
    with open(path, "r+b") as file:
        held[name] = mmap.mmap(file.fileno(), 0)


def store(name, text):
    held[name][: len(text)] = text.encode()


def sync(name):
    held[name].flush()


def close(name):
    if name in held:
        held.pop(name).close()


for line in sys.stdin:
    function, *arguments = json.loads(line)
    try:
        answer = {"result": globals()[function](*arguments)}
    except (sqlite3.Error, OSError) as error:
        answer = {"error": str(error)}
    print(json.dumps(answer), flush=True)
