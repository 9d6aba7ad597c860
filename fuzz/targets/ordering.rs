#![no_main]

layerproof_fuzz::target!(Ordering);
