"""Asks git which files it ignores.

Git itself is asked because its rules are spread over many files, and do not apply to tracked files.
"""

import os
import subprocess


def ignored_paths(folder: str) -> set[str]:
    """Return the absolute paths of the files and folders under `folder` that git ignores.

    The set is empty if git cannot answer, as outside a repository. Every file is then checked.
    """
    # Git may set these for a hook. They would make it treat `folder` as the repository's root.
    env = {k: v for k, v in os.environ.items() if k not in ("GIT_DIR", "GIT_WORK_TREE")}
    command = ["git", "ls-files", "-z", "--others", "--ignored"]
    command += ["--exclude-standard", "--directory"]
    try:
        process = subprocess.run(command, cwd=folder, env=env, capture_output=True, check=True)
    except (OSError, subprocess.CalledProcessError):
        return set()
    names = filter(None, os.fsdecode(process.stdout).split("\0"))
    return {os.path.abspath(os.path.join(folder, name)) for name in names}
