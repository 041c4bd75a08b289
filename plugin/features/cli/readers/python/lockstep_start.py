"""Starts the host. Every Python can run this file, so that one that is too old says so."""

import json
import os
import sys

request = json.loads(os.environ.pop("LOCKSTEP_PROGRAM_REQUEST"))

if sys.version_info < (3, 6):
    with open(request["replyFile"], "w") as reply:
        version = "%d.%d" % sys.version_info[:2]
        problem = "its parser can be read only with Python 3.6 or later, and this is Python " + version
        hint = 'name a later one in the option "programs.python", or add :from-help:'
        json.dump({"problem": problem, "hint": hint}, reply)
else:
    import lockstep_host

    lockstep_host.run(request)
