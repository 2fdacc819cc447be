// libsystem.c and volume.c talk through these extended attributes. Linux leaves `system.*` to the filesystem, so they
// work on links too.
#define CHANNEL "system.darwin."
#define CHANNEL_XATTR CHANNEL "xattr."
#define CHANNEL_ACL CHANNEL "acl"
#define CHANNEL_FLAGS CHANNEL "flags"
#define CHANNEL_TYPE CHANNEL "type"

enum { UF_IMMUTABLE = 2, UF_APPEND = 4, UF_COMPRESSED = 0x20, SF_IMMUTABLE = 0x20000, SF_APPEND = 0x40000 };
enum { SF_DATALESS = 0x40000000 };

// An ACL's portable form: a header, then entries. Its numbers are big-endian.
enum { ACL_HEADER = 44, ACL_ENTRY = 24, ACL_MOST = ACL_HEADER + 128 * ACL_ENTRY };
