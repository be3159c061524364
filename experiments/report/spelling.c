/* Mathematical signs, for formats that lack them. */
#include <ctype.h>
#include <glib.h>

#include "experiments/report/table.h"

enum { UNBROKEN_MOST = 16 };

/* Each word is a sign, and then what stands for it. None needs a package of LaTeX. */
static const char ascii_signs[] = "γgamma τtau ÕO~ −- ±+- ≤<= √sqrt ·* ×x ";
static const char raised_signs[] = "⁰0 ¹1 ²2 ³3 ⁴4 ⁵5 ⁶6 ⁷7 ⁸8 ⁹9 ⁺+ ⁻− ⁽( ⁾) ⁿn ⁱi ᵏk ᵞγ ";
static const char lowered_signs[] = "₀0 ₁1 ₂2 ₃3 ₄4 ₅5 ₆6 ₇7 ₈8 ₉9 ₊+ ₋− ᵢi ⱼj ₖk ₙn ₜt ";
static const char math_signs[] =
    "α\\alpha β\\beta γ\\gamma δ\\delta ε\\varepsilon ϵ\\epsilon ζ\\zeta η\\eta θ\\theta "
    "ϑ\\vartheta ι\\iota κ\\kappa λ\\lambda μ\\mu µ\\mu ν\\nu ξ\\xi π\\pi ρ\\rho σ\\sigma "
    "ς\\varsigma τ\\tau υ\\upsilon φ\\varphi ϕ\\phi χ\\chi ψ\\psi ω\\omega Γ\\Gamma Δ\\Delta "
    "∆\\Delta Θ\\Theta Λ\\Lambda Ξ\\Xi Π\\Pi Σ\\Sigma Υ\\Upsilon Φ\\Phi Ψ\\Psi Ω\\Omega "
    "\u2126\\Omega ≤\\le ⩽\\le ≥\\ge ⩾\\ge ≠\\ne ≈\\approx ≃\\simeq ≅\\cong ≡\\equiv ∼\\sim "
    "∝\\propto ≪\\ll ≫\\gg ≺\\prec ≻\\succ ±\\pm ∓\\mp ×\\times ÷\\div ·\\cdot ⋅\\cdot ∗\\ast "
    "∘\\circ •\\bullet ⊕\\oplus ⊗\\otimes √\\surd ∞\\infty ∑\\sum ∏\\prod ∫\\int ∂\\partial "
    "∇\\nabla ∈\\in ∉\\notin ∋\\ni ⊂\\subset ⊆\\subseteq ⊃\\supset ⊇\\supseteq ∪\\cup ∩\\cap "
    "∖\\setminus ∅\\emptyset ∀\\forall ∃\\exists ¬\\neg ∧\\wedge ∨\\vee ⊥\\bot ⊤\\top →\\to "
    "←\\gets ↔\\leftrightarrow ⇒\\Rightarrow ⇐\\Leftarrow ⇔\\Leftrightarrow ↦\\mapsto "
    "↑\\uparrow ↓\\downarrow ⌈\\lceil ⌉\\rceil ⌊\\lfloor ⌋\\rfloor ⟨\\langle ⟩\\rangle "
    "‖\\Vert ∣\\mid ℓ\\ell ⋯\\cdots …\\ldots Õ\\tilde{O} Ō\\bar{O} 𝒪\\mathcal{O} ℕ\\mathbf{N} "
    "ℤ\\mathbf{Z} ℚ\\mathbf{Q} ℝ\\mathbf{R} −- ≲\\mathrel{\\mathop{<}\\limits_{\\sim}} "
    "≳\\mathrel{\\mathop{>}\\limits_{\\sim}} ′' °^\\circ ";
static const char text_signs[] =
    "ΟO οo ½1/2 ¼1/4 ¾3/4 ⅓1/3 ⅔2/3 –-- —--- ‘` ’' “`` ”'' §\\S{} \u00a0~ \u2009\\, \u202f\\, "
    "\\\\textbackslash{} ^\\textasciicircum{} ~\\textasciitilde{} <\\textless{} "
    ">\\textgreater{} |\\textbar{} [{[} *{*} \"{\\ttfamily\\char34} `\\textasciigrave{} ";
/* The accented letters that LaTeX's default font encoding has. */
static const char latex_letters[] =
    "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿĆćČčĚěĞğİıŁłŃńŇňŐőŒœŘřŚśŞşŠšŮůŰű"
    "ŹźŻżŽž";

/* If the text starts with one of the signs, appends its spelling by `format` and steps over it. */
static bool spell_sign(text_buffer *out, const char *format, const char *signs, const char **text) {
    for (; *signs; signs = strchr(signs, ' ') + 1) {
        const char *spelling = g_utf8_next_char(signs);
        if (!strncmp(*text, signs, (size_t)(spelling - signs))) {
            buffer_format(out, format, (int)strcspn(spelling, " "), spelling);
            *text += spelling - signs;
            return true;
        }
    }
    return false;
}

static bool spell_signs(text_buffer *out, const char *signs, const char **text) {
    const char *start = *text;
    while (spell_sign(out, "%.*s", signs, text))
        ;
    return *text > start;
}

int letters_in(const char *text) { return (int)g_utf8_strlen(text, (gssize)strlen(text)); }

char *spell_in_ascii(const char *text) {
    text_buffer out = buffer_new();
    while (*text) {
        AUTO_FREE text_buffer raised = {0};
        const char *rest = text;
        if (spell_signs(&raised, raised_signs, &rest) && isdigit((unsigned char)*raised.items)) {
            buffer_format(&out, "^%s", raised.items);
            text = rest;
        } else if (!spell_signs(&out, ascii_signs, &text)) {
            buffer_append(&out, text++, 1);
        }
    }
    return out.items;
}

/* pdflatex stops at a letter that it does not know, so it gets the letter's number. */
static const char *append_letter(text_buffer *out, const char *text) {
    if (spell_sign(out, "$%.*s$", math_signs, &text) || spell_sign(out, "%.*s", text_signs, &text))
        return text;
    gunichar code = g_utf8_get_char(text);
    int length = (int)(g_utf8_next_char(text) - text);
    if (length == 1)
        buffer_format(out, strchr("#$%&_{}", *text) ? "\\%c" : "%c", iscntrl(*text) ? ' ' : *text);
    else if (g_utf8_strchr(latex_letters, -1, code))
        buffer_format(out, "%.*s", length, text);
    else
        buffer_format(out, "\\ifdefined\\Umathchar %.*s\\else{[}U+%04X]\\fi{}", length, text, code);
    return text + length;
}

/* Reads an exponent written as ², ^2.5, ^γ or ^(3 − γ). */
static bool read_exponent(text_buffer *out, const char **text) {
    if (**text != '^')
        return spell_signs(out, raised_signs, text);
    const char *rest = *text + 1;
    bool is_bracketed = *rest == '(' && rest[1 + strcspn(rest + 1, "()")] == ')';
    size_t length = starts_with(rest, "γ") ? strlen("γ") : 0;
    while (isdigit((unsigned char)rest[length]) ||
           (rest[length] == '.' && isdigit((unsigned char)rest[length + 1])))
        length++;
    length = is_bracketed ? strcspn(++rest, ")") : length;
    buffer_append(out, rest, length);
    *text = length ? rest + length + is_bracketed : *text;
    return length > 0;
}

/* Appends one letter, or a whole superscript or subscript. */
static const char *append_next(text_buffer *out, const char *text) {
    AUTO_FREE text_buffer script = {0};
    bool is_raised = read_exponent(&script, &text);
    if (!is_raised && !spell_signs(&script, lowered_signs, &text))
        return append_letter(out, text);
    buffer_format(out, is_raised ? "\\textsuperscript{" : "\\textsubscript{");
    for (const char *at = script.items; *at;)
        at = append_letter(out, at);
    buffer_format(out, "}");
    return text;
}

char *spell_in_latex(const char *text) {
    AUTO_FREE char *valid = g_utf8_make_valid(text, -1);
    text_buffer out = buffer_new();
    int unbroken = 0;
    for (text = valid; *text; text = append_next(&out, text)) {
        unbroken = *text == ' ' ? 0 : unbroken + 1;
        if (unbroken > UNBROKEN_MOST) { /* such as a file's name, in a cell that wraps */
            buffer_format(&out, "\\allowbreak{}");
            unbroken = 1;
        }
    }
    return out.items;
}
