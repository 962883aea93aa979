//! Compressing the same content harder.

use cookweight_formats::ini;

use super::offer::{ENGINE_INI, GAME_INI};
use super::table::{COMPRESSION, COMPRESSION_LEVEL, OODLE, TEXTURE_RDO};
use super::{Claim, ConfigEdit, Evidence, Item, Offer, Standing};
use crate::catalog::PackageId;
use crate::download::{Codec, Setup, Stuff, Weight};
use crate::project::PACKAGING;

const ENCODING: &str = "/Script/Engine.TextureEncodingProjectSettings";
/// The highest level whose gain has been measured.
const GOOD_LEVEL: i32 = 5;
/// What the editor calls Low. Oodle's makers call it nearly lossless.
const RDO_LAMBDA: u32 = 10;

/// Each builds on the one before.
pub(super) fn offers(evidence: &Evidence) -> Vec<Offer> {
    let mut setup = evidence.setup.clone();
    let mut offers = Vec::from_iter(codec(evidence, &mut setup));
    offers.extend(level(evidence, &mut setup));
    offers.extend(texture_rdo(evidence, &setup));
    offers
}

fn codec(evidence: &Evidence, setup: &mut Setup) -> Option<Offer> {
    let (before, has_oodle) = (setup.clone(), OODLE.engines.contains(&setup.engine));
    let set = |key, value| ConfigEdit::set(GAME_INI, PACKAGING, key, value);
    let mut offer = match before.codec {
        Codec::Off => {
            let mut offer = Offer::new(&COMPRESSION, "Turn on package compression", Standing::Free)
                .advising("The game's packages are stored as they were cooked.");
            // Eight real games shrank by 21 to 77 %.
            offer.range = if evidence.weighing.predicted().is_some() { [0.85, 1.15] } else { [0.35, 1.3] };
            offer.edits.push(set("bCompressed", "True"));
            if stages_loose_files(evidence) {
                offer.standing = Standing::Choice;
                offer.warn(
                    "Only a pak can be compressed, so the game's files would no longer lie loose, as mods may need.",
                );
                offer.edits.push(set("UsePakFile", "True"));
            }
            offer
        }
        Codec::Zlib if has_oodle => {
            let mut offer = Offer::new(&OODLE, "Compress with Oodle in place of Zlib", Standing::Free)
                .advising("Oodle comes with the engine. It compresses better, and decodes faster.");
            offer.range = [0.5, 1.5];
            offer
        }
        Codec::Zlib | Codec::Oodle => return None,
    };
    setup.codec = if has_oodle { Codec::Oodle } else { Codec::Zlib };
    offer.edits.push(set("PackageCompressionFormat", if has_oodle { "Oodle" } else { "Zlib" }));
    offer.claims = claims(evidence, &before, setup);
    Some(offer)
}

fn stages_loose_files(evidence: &Evidence) -> bool {
    let Some(project) = evidence.sources.project else { return false };
    let config = project.config("Game", evidence.setup.platform, evidence.job);
    let flag = |key| config.value(PACKAGING, key).and_then(|value| ini::parse_bool(&value));
    flag("UsePakFile") == Some(false) && flag("bUseIoStore") != Some(true)
}

fn level(evidence: &Evidence, setup: &mut Setup) -> Option<Offer> {
    if setup.codec != Codec::Oodle || setup.level >= GOOD_LEVEL {
        return None;
    }
    let before = setup.clone();
    setup.level = GOOD_LEVEL;
    // A container does not store its level, and only some builds betray it.
    let is_known = match evidence.sources.build.filter(|_| evidence.weighing.predicted().is_none()) {
        Some(build) => build.facts().level.is_some() || evidence.setup.codec != Codec::Oodle,
        None => true,
    };
    let (standing, doubt) = match is_known {
        true => (Standing::Free, ""),
        false => (Standing::Unverified, " The build does not show its level, which may be higher already."),
    };
    let level = before.level;
    let mut offer = Offer::new(&COMPRESSION_LEVEL, format!("Compress at Oodle's level {GOOD_LEVEL}"), standing)
        .advising(format!("The game is packaged at level {level}, which is meant for quick builds.{doubt}"));
    offer.range = [if is_known { 0.5 } else { 0.0 }, 2.0];
    offer.claims = claims(evidence, &before, setup);
    offer.edits.push(ConfigEdit::set(GAME_INI, PACKAGING, setup.level_key, &GOOD_LEVEL.to_string()));
    Some(offer)
}

fn texture_rdo(evidence: &Evidence, setup: &Setup) -> Option<Offer> {
    // It only shapes the desktop's block formats, and only so that they compress better.
    if setup.rdo_lambda.is_some() || setup.platform.is_mobile() || setup.codec == Codec::Off {
        return None;
    }
    let title = "Encode textures so that they compress better (RDO)";
    let mut offer = Offer::new(&TEXTURE_RDO, title, Standing::Unverified)
        .advising("Oodle Texture's rate-distortion optimisation is off. The figure is the one that Oodle's makers give for a mild setting.");
    offer.range = [0.6, 2.0];
    offer.claims = claims(evidence, setup, &Setup { rdo_lambda: Some(RDO_LAMBDA), ..setup.clone() });
    offer.edits = vec![
        ConfigEdit::set(ENGINE_INI, ENCODING, "bFinalUsesRDO", "True"),
        ConfigEdit::set(ENGINE_INI, ENCODING, "FinalRDOLambda", &RDO_LAMBDA.to_string()),
    ];
    Some(offer)
}

fn claims(evidence: &Evidence, from: &Setup, to: &Setup) -> Vec<Claim> {
    let forecast = evidence.weighing.predicted();
    let mut claims = forecast.map(|forecast| evidence.claim_lines(forecast, from, to)).unwrap_or_default();
    // Shaders are compressed before they are packaged.
    for (id, shipped) in evidence.weighing.packages().filter(|&(id, _)| !evidence.is_shaders(id)) {
        let claim = match forecast {
            Some(forecast) => {
                let [before, after] = [from, to].map(|setup| forecast.bytes_under(id, setup).unwrap_or(0));
                Claim::between(Item::Package(id), before, after)
            }
            None => claim_built(id, shipped, evidence, from, to),
        };
        if claim.share != 0.0 {
            claims.push(claim);
        }
    }
    claims
}

fn claim_built(id: PackageId, shipped: u64, evidence: &Evidence, from: &Setup, to: &Setup) -> Claim {
    let (class, name) = (evidence.likely_class(id), evidence.weighing.catalog().name(id));
    let cooked = evidence.built(id).and_then(|package| package.cooked_bytes).unwrap_or(shipped);
    let stuff = match evidence.texture(name) {
        Some(row) => row.weight().map_or(Stuff::OtherTexture, |weight| weight.stuff),
        // Most of a game's flat textures are in block formats, and the engine's largest are not.
        None if class == "Texture2D" && evidence.is_own(id) => Stuff::BlockTexture,
        None if class.contains("Texture") => Stuff::OtherTexture,
        None => Stuff::Package,
    };
    if evidence.setup.codec == Codec::Off {
        // Nothing has been measured of how it compresses.
        let sampled = evidence.texture(name).and_then(|row| row.weight());
        let weight = sampled.unwrap_or_else(|| Weight { stuff, ..Weight::of_class(class, cooked) });
        return Claim::between(Item::Package(id), from.shipped_bytes(&weight), to.shipped_bytes(&weight));
    }
    Claim::new(Item::Package(id), 1.0 - from.factor(to, stuff, cooked, shipped))
}
