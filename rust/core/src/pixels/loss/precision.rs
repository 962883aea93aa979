//! How small a difference an image can hold, and how small a one matters.

use crate::pixels::{Image, Role, Sample, Usage};

const STEP_OF_8_BITS: f32 = 1.0 / 255.0;
/// Also that of 32-bit floats, since our own sums are no finer.
const STEP_OF_16_BITS: f32 = 1.0 / 65535.0;
const STEP_OF_HALF_FLOATS: f32 = 1.0 / 2048.0;

/// In steps, the error that shows in a cell with no contrast to hide it. For normals it comes to 1.3 degrees.
const FAINTEST: f32 = 4.0;
const FAINTEST_IN_NORMALS: f32 = 3.0;
/// In steps, the error that a texel may have in a nearly exact result. Rounding must not decide an error of just 2.
const NEARLY_EXACT: f32 = 1.95;
/// Floats are never taken to be smaller than this, so that the square of a step is not zero.
const LEAST_MAGNITUDE: f32 = 1e-9;

/// Both are in the units of the planes that are compared.
#[derive(Clone, Copy, Debug)]
pub(super) struct Precision {
    pub(super) faintest: f32,
    pub(super) nearly_exact: f32,
}

impl Precision {
    pub(super) fn of(image: &Image, usage: &Usage) -> Self {
        let own_step = own_step(image, usage.role);
        // A picture ends on a screen, but a material may scale data, such as heights, by any amount.
        let step_that_shows =
            if own_step < STEP_OF_8_BITS && is_data(image, usage) { own_step } else { STEP_OF_8_BITS };
        match usage.role {
            // The axes of a vector run from -1 to 1.
            Role::Normal => Self {
                faintest: 2.0 * FAINTEST_IN_NORMALS * step_that_shows,
                nearly_exact: 2.0 * NEARLY_EXACT * own_step,
            },
            Role::Color | Role::Mask => {
                Self { faintest: FAINTEST * step_that_shows, nearly_exact: NEARLY_EXACT * own_step }
            }
        }
    }
}

fn own_step(image: &Image, role: Role) -> f32 {
    let format = image.format();
    let step = match format.sample {
        Sample::U8 => STEP_OF_8_BITS,
        Sample::U16 if holds_8_bits(image) => STEP_OF_8_BITS,
        Sample::U16 | Sample::F32 => STEP_OF_16_BITS,
        Sample::F16 => STEP_OF_HALF_FLOATS,
    };
    // A float's step grows with its value. HDR colour is exposed to a known range first.
    if format.is_float() && role == Role::Mask { (step * magnitude(image)).min(STEP_OF_8_BITS) } else { step }
}

/// Whether a 16-bit image was only widened, which repeats each byte.
fn holds_8_bits(image: &Image) -> bool {
    image.bytes().as_chunks().0.iter().all(|[low, high]| low == high)
}

fn magnitude(image: &Image) -> f32 {
    let colors = image.scattered_pixels().into_iter().flat_map(|[red, green, blue, _]| [red, green, blue]);
    colors.map(f32::abs).fold(LEAST_MAGNITUDE, f32::max)
}

/// Colour with more than 8 bits is taken for data if it is grey, or is integers without gamma.
fn is_data(image: &Image, usage: &Usage) -> bool {
    let is_grey = |&[red, green, blue, _]: &[f32; 4]| red == green && green == blue;
    match usage.role {
        Role::Mask => true,
        Role::Normal => false,
        Role::Color => !usage.is_srgb && !image.format().is_float() || image.scattered_pixels().iter().all(is_grey),
    }
}
