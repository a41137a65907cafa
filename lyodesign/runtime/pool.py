"""TEMPORARY: use runtime.process_pool and runtime.distribute."""

from lyodesign.runtime import distribute, process_pool

Cancelled = process_pool.Cancelled  # TEMPORARY: use runtime.process_pool.Cancelled
on_all_cores = distribute.on_all_cores  # TEMPORARY: use runtime.distribute.on_all_cores
on_dask = distribute.on_dask  # TEMPORARY: use runtime.distribute.on_dask
