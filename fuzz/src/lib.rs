//! Connects libFuzzer to the properties in `src/conformance/fuzzing`.

pub use layerproof::__private::fuzzing::Target;

/// Declares the fuzz target for one variant of [`Target`].
#[macro_export]
macro_rules! target {
    ($name:ident) => {
        libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
            if let Err(finding) = $crate::Target::$name.test(bytes) {
                panic!("{finding}");
            }
        });

        libfuzzer_sys::fuzz_mutator!(|buffer: &mut [u8], length: usize, limit: usize, seed: u32| {
            $crate::mutate($crate::Target::$name, buffer, length, limit, seed)
        });
    };
}

/// Now and then a fresh sample takes the place of a mutation, so no target needs a stored corpus.
pub fn mutate(target: Target, buffer: &mut [u8], length: usize, limit: usize, seed: u32) -> usize {
    const MUTATIONS_PER_SAMPLE: u32 = 50;
    if seed % MUTATIONS_PER_SAMPLE != 0 {
        return libfuzzer_sys::fuzzer_mutate(buffer, length, limit);
    }
    let sample = target.sample(seed.into());
    let length = sample.len().min(limit);
    buffer[..length].copy_from_slice(&sample[..length]);
    length
}
