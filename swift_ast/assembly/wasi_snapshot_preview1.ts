// The compiler imports a declared function from the module that its file is named after.
export declare function proc_exit(code: u32): void;
