interface Paper {
    authors: string;
    /** In English; `language` says where that is a translation. */
    title: string;
    language?: string;
}

/** The sources of the methods. Table entries point here, and the manual's table of methods is built from both. */
export const PAPERS = {
    zilic: { authors: 'Zilic and Vranesic', title: 'Using BDDs to Design ULMs for FPGAs' },
    lin: { authors: 'Lin, Marek-Sadowska and Gatlin', title: 'Universal Logic Gate for FPGA Design' },
    yauTang: { authors: 'Yau and Tang', title: 'Universal logic circuits and their modular realizations' },
    shay: { authors: 'Shay', title: 'Universal Logic Blocks' },
    tunableModules: {
        authors: 'Artyukhov, Kopeikin and Shalyto',
        title: 'Tunable modules for logic control devices',
        language: 'Russian',
    },
    moduleDesign: {
        authors: 'Shalyto',
        title: 'Methods of building multifunctional logic modules',
        language: 'Russian',
    },
    paulin: {
        authors: 'Paulin',
        title: 'The Method of Design of the Universal Symmetric Logical Modules',
        language: 'Russian',
    },
    multiplexerMethod: {
        authors: 'Shalyto',
        title: 'The multiplexer method of realizing Boolean functions by circuits of arbitrary logic elements',
        language: 'Russian',
    },
    formulaClasses: {
        authors: 'Shalyto',
        title: 'Boolean formulas and Boolean functions. Classification, tabulation, properties',
        language: 'Russian',
    },
    rightmostVariables: {
        authors: 'Shalyto',
        title: 'Decompositions of Boolean functions by the rightmost input variables of truth tables',
        language: 'Russian',
    },
    binaryGraphs: {
        authors: 'Shalyto',
        title: 'Realisation of Boolean formulas in the AND, OR, NOT basis by linear binary graphs',
        language: 'Russian',
    },
    arithmeticPolynomials: {
        authors: "Artyukhov, Kondrat'ev and Shalyto",
        title: 'Generating Boolean Functions via Arithmetic Polynomials',
    },
    prihozhy: {
        authors: 'Prihozhy',
        title: 'New expansions of Boolean functions by exclusive OR in logic design systems',
        language: 'Russian',
    },
    akinin: {
        authors: 'Akinin, Akinina and Tyurin',
        title: 'A method of binary-vector polynomial decomposition of Boolean functions',
        language: 'Russian',
    },
    finder: {
        authors: 'Finder and Drechsler',
        title: 'An Evolutionary Algorithm for Optimization of Pseudo Kronecker Expressions',
    },
    kim: {
        authors: 'Kim, Kim and Kim',
        title: 'Fast Synthesis based on Ternary Universal Logic Module U_h',
        language: 'Korean',
    },
    sasaoSpectra: {
        authors: 'Sasao',
        title: 'Research on the spectral analysis of logic functions and its application to logic synthesis',
        language: 'Japanese',
    },
    sasaoBesslich: { authors: 'Sasao and Besslich', title: "On the Complexity of Mod-2 Sum PLA's" },
    falkowski: {
        authors: 'Falkowski and Sasao',
        title: 'Unified algorithm to generate Walsh functions in four different orderings and its programmable hardware implementations',
    },
    iguchi: { authors: 'Iguchi and Sasao', title: 'Hardware to Compute Walsh Coefficients', language: 'Japanese' },
    iseno: {
        authors: 'Iseno, Iguchi and Sasao',
        title: 'Fault Diagnosis for RAMs using Walsh Transform',
        language: 'Japanese',
    },
    kajihara: { authors: 'Kajihara and Sasao', title: 'On the Adders with Minimum Tests' },
} as const satisfies Record<string, Paper>;

export type PaperId = keyof typeof PAPERS;
