# SPDX-License-Identifier: GPL-2.0
"""Open files that a daemon's closing of all its descriptors cannot turn into other files."""

import fcntl
import io
import os

_FIRST_NUMBER = 3


def _identity(number: int) -> object:
    status = os.fstat(number)
    return status.st_rdev or (status.st_dev, status.st_ino)


class OwnFile(io.FileIO):
    """Takes the descriptor over, and counts as closed once that is closed or another file's."""

    # This is for good: the same node may be opened again, and get the same descriptor.
    _lost = False

    def __init__(self, number: int, mode: str) -> None:
        try:
            self._identity = _identity(number)
            # A daemon expects its next files to become the standard streams.
            super().__init__(fcntl.fcntl(number, fcntl.F_DUPFD_CLOEXEC, _FIRST_NUMBER), mode)
        finally:
            os.close(number)

    @property
    def closed(self) -> bool:
        try:
            self._lost = self._lost or super().closed or _identity(self.fileno()) != self._identity
        except OSError as error:
            if error.errno is None:
                # A signal handler raised it.
                raise
            self._lost = True
        return self._lost

    def close(self) -> None:
        if not self.closed:
            super().close()
