// A table, of GPDs or of kinematics, as the page's state. The server reads it.

/** @import {Group, State, Table} from '../types.js' */
/** @import {Loaded, Opened} from './open.js' */
import {readTable} from '../api.js';
import {counted, number, scale} from '../format.js';
import {alone} from '../gpds.js';
import {sentence} from '../names.js';
import {offeredState} from '../presets.js';
import {listOptions} from './read-options.js';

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
 * What belonged to the previous input leaves with it: its spin, its coupling, and a PDF set's
 * flavors. A ξ or a scale that the file does not state stays, with a warning.
 * @param {State} state
 * @param {Group} group
 * @param {Table} table
 * @param {boolean} sameFile Whether the previous input came from this file too.
 */
function adopt(state, {grid, gpd, xi, t = 0, q2, spin}, {convention}, sameFile) {
  const {request} = state;
  if (!sameFile) Object.assign(request, {spin: 'unpolarized', coupling: {}});
  if (request.source?.set || request.role) {
    request.flavors = offeredState(state.preset).request.flavors;
  }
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
    ...alone(),
  });
  state.tab = 'curves';
}

/**
 * @param {Loaded} file
 * @param {Record<string, string>} options
 * @returns {Promise<Opened>}
 */
export async function openTable({name, bytes}, options) {
  const table = await readTable(bytes, options);
  const how = listOptions(options) && `, with ${listOptions(options)}`;
  if ('points' in table) {
    const fields = {data: {...table, name}, measurements: null, tab: 'data'};
    return {
      choices: [{title: '', apply: (state) => Object.assign(state, fields)}],
      isData: true,
      notes: [
        `Read ${counted(table.rows.length, 'point')}${how}.`,
        ...(table.columns.some((column) => /^(value|error|stat)$/i.test(column)) ?
          ['To see it beside the theory, give an “Observable” in “How to read a table”.'] : []),
      ],
      content: table,
    };
  }
  const {grid, gpd, groups = [table], warnings} = table;
  const lacking = [table.xi === undefined && 'ξ', table.q2 === undefined && 'Q₀²'].filter(Boolean);
  return {
    choices: groups.map((group) => (
      {title: statedBy(group), apply: (state, sameFile) => adopt(state, group, table, sameFile)})),
    content: table,
    notes: [
      `Read ${groups.length > 1 ? `${groups.length} GPDs, the first with ` : ''}` +
        `${grid.x?.length} rows of ${Object.keys(gpd).join(', ')}${how}.`,
      groups.length === 1 && statedBy(table) ? `The file states ${statedBy(table)}.` : '',
      table.spin ? '' : 'It states no spin, and opens as unpolarized.',
    ].filter(Boolean),
    warnings: [
      ...warnings.map(({line, detail}) => (line ? `Line ${line}: ${detail}` : detail)),
      ...(lacking.length > 0 ?
        [`The file does not state its ${lacking.join(' or ')}: set the fields to match it.`] : []),
    ],
  };
}
