import { MINIMUM_SOPS } from '../sop/arithmetic-functions.js';

const FPRM_AND_KRONECKER = {
    'SB(8,1)': [8, 8],
    'SB(9,1)': [9, 9],
    'SB(9,4)': [126, 126],
    Test1: [2, 2],
    Test2: [30, 2],
    Test3: [15, 15],
    adr4: [34, 34],
    inc8: [16, 16],
    log8: [193, 171],
    mlp4: [97, 97],
    nrm4: [185, 157],
    rdm8: [56, 56],
    rot8: [118, 83],
    sqr8: [168, 168],
    wgt8: [107, 107],
    sym9: [173, 173],
};

/** The functions of Sasao's Table 6.1, with the printed sizes of their best FPRM and Kronecker forms. */
export const SASAO_TABLE = MINIMUM_SOPS.map(([name, , makeDesign]) => {
    const [fprm, kronecker] = FPRM_AND_KRONECKER[name];
    return { name, fprm, kronecker, makeDesign };
});
