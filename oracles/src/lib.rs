//! Exact LP and ILP models for the phases of layered graph layout.
