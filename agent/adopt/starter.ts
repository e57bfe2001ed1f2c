/** The AGENTS.md of a project that has no instructions yet. */
export const STARTER_TEXT = `# Instructions for coding agents

<!-- Every coding tool in this repository reads this file. Fill in what applies; delete the rest. -->

## The project

<!-- What it does, and which folder holds what. -->

## Commands

<!-- How to install, build, test and lint. -->

## Conventions

<!-- The rules of style, testing and review that the code does not show. -->
`;
