//! Counts and ranks of any size. `pyo3` converts only those of an older `num-bigint`.

use bubble_core::BigUint;
use pyo3::prelude::*;
use pyo3::types::PyInt;

pub(crate) struct Natural(pub(crate) BigUint);

impl FromPyObject<'_, '_> for Natural {
    type Error = PyErr;

    fn extract(number: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        let bits: usize = number.call_method0("bit_length")?.extract()?;
        let bytes: Vec<u8> =
            number.call_method1("to_bytes", (bits.div_ceil(8), "little"))?.extract()?;
        Ok(Self(BigUint::from_bytes_le(&bytes)))
    }
}

impl<'py> IntoPyObject<'py> for Natural {
    type Target = PyAny;
    type Output = Bound<'py, PyAny>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        py.get_type::<PyInt>().call_method1("from_bytes", (self.0.to_bytes_le(), "little"))
    }
}
