// A table, of GPDs or of kinematics, as the page's state. The server reads it.

/** @import {Group, State, Table} from '../types.js' */
/** @import {Opened} from './import.js' */
import {readTable} from '../api.js';
import {number, scale} from '../format.js';
import {sentence} from '../names.js';

/** @param {Group} group */
function statedBy({xi, t, q2, member, spin}) {
  return sentence(
    xi === undefined ? '' : `ξ = ${number(xi, 6)}`,
    t === undefined ? '' : `t = ${scale(t)}`,
    q2 === undefined ? '' : `Q₀² = ${scale(q2)}`,
    member === undefined ? '' : `member ${member}`,
    spin ?? '');
}

/**
 * What the file does not state stays as it was set, but for t, which is only a label here.
 * @param {State} state
 * @param {Group} group
 * @param {Table} table
 */
function adopt({request}, {grid, gpd, xi, t = 0, q2, spin}, {convention}) {
  Object.assign(request, {
    xi: xi ?? request.xi,
    t,
    q2_from: q2 ?? request.q2_from,
    spin: spin ?? request.spin,
    convention: convention ?? 'H',
    grid,
    method: {name: 'spectral'},
    source: null,
    gpd,
  });
}

/**
 * @param {ArrayBuffer} bytes
 * @param {string} name
 * @param {Record<string, string>} options
 * @returns {Promise<Opened>}
 */
export async function openTable(bytes, name, options) {
  const table = await readTable(bytes, options);
  const used = Object.entries(options).map(([key, value]) => `${key} = ${value}`).join('; ');
  const how = used && `, with ${used}`;
  if ('points' in table) {
    const notes = [`Read ${table.rows.length} points${how}.`];
    return {data: {...table, name}, choices: [], notes};
  }
  const {grid, gpd, groups = [table], warnings} = table;
  const lacking = [table.xi === undefined && 'ξ', table.q2 === undefined && 'Q₀²'].filter(Boolean);
  return {
    choices: groups.map(
      (group) => ({title: statedBy(group), apply: (state) => adopt(state, group, table)})),
    notes: [
      `Read ${groups.length > 1 ? `${groups.length} GPDs, the first with ` : ''}` +
        `${grid.x?.length} rows of ${Object.keys(gpd).join(', ')}${how}.`,
      groups.length === 1 && statedBy(table) ? `The file states ${statedBy(table)}.` : '',
    ].filter(Boolean),
    warnings: [
      ...warnings.map(({line, detail}) => (line ? `Line ${line}: ${detail}` : detail)),
      ...(lacking.length > 0 ?
        [`The file does not state its ${lacking.join(' or ')}: set the fields to match it.`] : []),
    ],
  };
}
