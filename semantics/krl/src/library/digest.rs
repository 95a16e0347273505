//! Hashes.

use hmac::digest::Digest;
use hmac::digest::block_api::BlockSizeUser;
use hmac::{KeyInit, Mac, SimpleHmac};

/// What Node 20 offers. Those that are no [`Algorithm`] end a run as `unsupported`.
const OFFERED: &str = "RSA-MD5 RSA-RIPEMD160 RSA-SHA1 RSA-SHA1-2 RSA-SHA224 RSA-SHA256 \
    RSA-SHA3-224 RSA-SHA3-256 RSA-SHA3-384 RSA-SHA3-512 RSA-SHA384 RSA-SHA512 RSA-SHA512/224 \
    RSA-SHA512/256 RSA-SM3 blake2b512 blake2s256 id-rsassa-pkcs1-v1_5-with-sha3-224 \
    id-rsassa-pkcs1-v1_5-with-sha3-256 id-rsassa-pkcs1-v1_5-with-sha3-384 \
    id-rsassa-pkcs1-v1_5-with-sha3-512 md5 md5-sha1 md5WithRSAEncryption ripemd ripemd160 \
    ripemd160WithRSA rmd160 sha1 sha1WithRSAEncryption sha224 sha224WithRSAEncryption sha256 \
    sha256WithRSAEncryption sha3-224 sha3-256 sha3-384 sha3-512 sha384 sha384WithRSAEncryption \
    sha512 sha512-224 sha512-224WithRSAEncryption sha512-256 sha512-256WithRSAEncryption \
    sha512WithRSAEncryption shake128 shake256 sm3 sm3WithRSAEncryption ssl3-md5 ssl3-sha1";

pub(crate) fn offered() -> impl Iterator<Item = &'static str> {
    OFFERED.split(' ')
}

#[derive(Clone, Copy, strum::EnumString)]
#[strum(serialize_all = "lowercase")]
pub(crate) enum Algorithm {
    Md5,
    Sha1,
    Sha224,
    Sha256,
    Sha384,
    Sha512,
    #[strum(serialize = "sha512-224")]
    Sha512To224,
    #[strum(serialize = "sha512-256")]
    Sha512To256,
}

impl Algorithm {
    pub(crate) fn named(name: &[u16]) -> Option<Self> {
        String::from_utf16_lossy(name).parse().ok()
    }

    /// The hash of a message, or with a key its HMAC.
    pub(crate) fn digest(self, key: Option<&[u8]>, message: &[u8]) -> Vec<u8> {
        match self {
            Self::Md5 => digest::<md5::Md5>(key, message),
            Self::Sha1 => digest::<sha1::Sha1>(key, message),
            Self::Sha224 => digest::<sha2::Sha224>(key, message),
            Self::Sha256 => digest::<sha2::Sha256>(key, message),
            Self::Sha384 => digest::<sha2::Sha384>(key, message),
            Self::Sha512 => digest::<sha2::Sha512>(key, message),
            Self::Sha512To224 => digest::<sha2::Sha512_224>(key, message),
            Self::Sha512To256 => digest::<sha2::Sha512_256>(key, message),
        }
    }
}

fn digest<D: Digest + BlockSizeUser>(key: Option<&[u8]>, message: &[u8]) -> Vec<u8> {
    let Some(key) = key else { return D::digest(message).to_vec() };
    // HMAC refuses no length of key.
    let mac = SimpleHmac::<D>::new_from_slice(key);
    mac.map(|it| it.chain_update(message).finalize().into_bytes().to_vec()).unwrap_or_default()
}
