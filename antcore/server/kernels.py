"""Kernels that run in the environment where antcore is installed."""

import sys

from jupyter_client.kernelspec import KernelSpec, KernelSpecManager


class OwnKernelSpecs(KernelSpecManager):
    """Makes `python3` this very interpreter, whatever kernels the user has registered."""

    def find_kernel_specs(self) -> dict[str, str]:
        from ipykernel.kernelspec import RESOURCES

        return {"python3": str(RESOURCES)}

    def get_kernel_spec(self, kernel_name: str) -> KernelSpec:
        return KernelSpec(
            resource_dir=self.find_kernel_specs()["python3"],
            argv=[sys.executable, "-m", "ipykernel_launcher", "-f", "{connection_file}"],
            display_name="Python 3 (antcore)",
            language="python",
            env={"OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1"},
        )
