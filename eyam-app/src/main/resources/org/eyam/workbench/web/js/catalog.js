/**
 * The commands with their options, the methods and the words of the model language, as the server describes them.
 *
 * @import {OptionDescription} from "./types.js"
 */

export const { language } = EYAM_CATALOG;

const commands = EYAM_CATALOG.commands.flatMap((command) => [command, ...command.subcommands]);

/** @param {string} command such as "fit" or "exact final" */
export function optionsOf(command) {
  return commands.find(({ name }) => name === command)?.options ?? [];
}

/**
 * @param {string} command
 * @param {string} name such as "--runs"
 */
export function takes(command, name) {
  return optionsOf(command).some((option) => option.name === name);
}

/**
 * @param {string} command
 * @param {string} name
 * @returns {OptionDescription}
 */
export function optionOf(command, name) {
  const found = optionsOf(command).find((option) => option.name === name);
  if (!found) {
    throw new TypeError(`eyam ${command} has no option ${name}`);
  }
  return found;
}

/** @param {string} method */
export function isStochastic(method) {
  return EYAM_CATALOG.methods.some(({ name, stochastic }) => name === method && stochastic);
}

/** @param {string} method */
export function needsStep(method) {
  return EYAM_CATALOG.methods.some(({ name, needsStep }) => name === method && needsStep);
}
