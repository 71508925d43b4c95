//! The names that a header cannot give to its functions and their parameters.

/// What a name is for. A parameter may hide a function of the library.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Use {
    Function,
    Parameter,
}

/// The keywords of C up to C23, of C++ up to C++20, and of GNU's dialects.
const KEYWORDS: &str = "alignas alignof and and_eq asm auto bitand bitor bool break case catch char class co_await \
    co_return co_yield compl concept const const_cast consteval constexpr constinit continue decltype default delete do \
    double dynamic_cast else enum explicit export extern false float for friend goto if inline int long mutable \
    namespace new noexcept not not_eq nullptr operator or or_eq private protected public register reinterpret_cast \
    requires restrict return short signed sizeof static static_assert static_cast struct switch template this \
    thread_local throw true try typedef typeid typename typeof typeof_unqual union unsigned using virtual void volatile \
    while xor xor_eq";

/// Macros of the compilers and of the standard headers, and the functions that our code calls.
const MACROS: &str = "BIG_ENDIAN BUFSIZ BYTE_ORDER EOF EXIT_FAILURE EXIT_SUCCESS I INFINITY LITTLE_ENDIAN NAN NULL abort \
    assert complex defined errno i386 imaginary linux memcpy noreturn offsetof stderr stdin stdout unix";

/// The endings of the macros that give the limits of types.
const LIMITS: [&str; 4] = ["_C", "_MAX", "_MIN", "_WIDTH"];

/// What the standard headers declare, with the extensions that are on by default.
const LIBRARY: &str = "FILE a64l abs aligned_alloc alloca arc4random asctime at_quick_exit atexit atof atoi atol atoll \
    basename bcmp bcopy be16toh be32toh be64toh bsearch bzero calloc clearenv clearerr clock ctime difftime div dprintf \
    drand48 ecvt erand48 exit explicit_bzero fclose fcvt fdopen feof ferror fflush ffs ffsl ffsll fgetc fgetpos fgets \
    fileno fopen fprintf fputc fputs fread free freopen fscanf fseek fsetpos ftell fwrite gcvt getc getchar getdelim \
    getenv getline getloadavg gets getsubopt getw gmtime grantpt htobe16 htobe32 htobe64 htole16 htole32 htole64 index \
    initstate isalnum isalpha isascii isblank iscntrl isdigit isgraph islower isprint ispunct isspace isupper isxdigit \
    jrand48 l64a labs lcong48 ldiv le16toh le32toh le64toh llabs lldiv localeconv localtime longjmp lrand48 main malloc \
    mblen mbstowcs mbtowc memccpy memchr memcmp memfrob memmem memmove mempcpy memrchr memset mkdtemp mkstemp mktemp \
    mktime mrand48 nrand48 on_exit pclose perror popen posix_memalign printf pselect ptsname putc putchar putenv puts \
    putw qsort qsort_r quick_exit raise rand rand_r random rawmemchr realloc reallocarray realpath remove rename rewind \
    rindex rpmatch scanf seed48 select setbuf setenv setjmp setlocale setstate setvbuf signal snprintf sprintf srand \
    srand48 srandom sscanf std stpcpy stpncpy strcasecmp strcat strchr strcmp strcoll strcpy strcspn strdup strerror \
    strftime strlen strncasecmp strncat strncmp strncpy strndup strnlen strpbrk strrchr strsep strsignal strspn strstr \
    strtod strtof strtok strtol strtold strtoll strtoul strtoull strxfrm system time timespec timeval tmpfile tmpnam \
    tolower toupper u_char u_int u_long u_short uint ulong ungetc unlockpt unsetenv ushort va_arg va_copy va_end va_list \
    va_start valloc vfprintf vprintf vsnprintf vsprintf wcstombs wctomb";

/// The functions of `math.h`. Each also has a form that ends in `f`, and one in `l`.
const MATHEMATICS: &str = "acos acosh asin asinh atan atan2 atanh cabs carg cbrt ceil cimag conj copysign cos cosh creal \
    drem erf erfc exp exp10 exp2 expm1 fabs fdim finite floor fma fmax fmin fmod fpclassify frexp gamma hypot ilogb \
    isfinite isinf isnan isnormal j0 j1 jn ldexp lgamma llrint llround log log10 log1p log2 logb lrint lround modf nan \
    nearbyint nextafter nexttoward pow remainder remquo rint round scalb scalbln scalbn signbit significand sin sincos \
    sinh sqrt tan tanh tgamma trunc y0 y1 yn";

/// Why a name will not do, as the rest of a sentence about it.
pub fn objection(name: &str, role: Use) -> Option<&'static str> {
    let is_among = |names: &str, name: &str| names.split(' ').any(|known| known == name);
    let after_underscore = name.strip_prefix('_');
    let is_the_compilers = name.contains("__")
        || after_underscore.is_some_and(|rest| role == Use::Function || rest.starts_with(char::is_uppercase))
        || ["_mm", "_pext_", "_pdep_"].iter().any(|stem| name.starts_with(stem));
    let is_limit = !name.contains(char::is_lowercase) && LIMITS.iter().any(|ending| name.ends_with(ending));
    let is_mathematical =
        is_among(MATHEMATICS, name) || name.strip_suffix(['f', 'l']).is_some_and(|stem| is_among(MATHEMATICS, stem));
    Some(match name {
        _ if !name.is_ascii() => "has a letter that not every C compiler takes",
        _ if is_among(KEYWORDS, name) => "is a keyword of C or of C++",
        _ if is_the_compilers => "is reserved in C and C++, for its underscores",
        _ if name.ends_with("_t") => "is reserved for the types of C's library, since it ends in `_t`",
        _ if name.to_ascii_lowercase().starts_with("bitdiag_") => "begins as the header's own names do",
        _ if is_among(MACROS, name) || is_limit => "is reserved by C's library or by its compilers",
        _ if role == Use::Function && (is_among(LIBRARY, name) || is_mathematical) => "is reserved by C's library",
        _ => return None,
    })
}

/// One of the planners' names, with a `_` if C reserves it.
pub fn unreserved(name: &str) -> String {
    if objection(name, Use::Parameter).is_some() { format!("{name}_") } else { name.into() }
}
