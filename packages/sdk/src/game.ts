// The kit for writing a game. An arena supplies this module to the plugins that it loads.
export * from '@agent-arena/rules/kit';
